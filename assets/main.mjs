// The entry point, for the app and for the offline page.

import { followAddress } from "./core/address.mjs";
import { noticeLostRequests, replied } from "./core/server.mjs";
import { show } from "./core/session.mjs";
import { handbook, state, update } from "./core/state.mjs";
import { Story } from "./core/story.mjs";
import { followTerrain } from "./core/terrain.mjs";
import { mountDrawing } from "./draw/drawing.mjs";
import { mountLegend } from "./draw/legend.mjs";
import { mountOverview } from "./draw/overview.mjs";
import { mountPointer } from "./draw/pointer.mjs";
import { mountSpotlight } from "./draw/spotlight.mjs";
import { mountViewTools } from "./draw/view-tools.mjs";
import { mountCompare } from "./panels/compare.mjs";
import { mountEditor, useTool } from "./panels/editor.mjs";
import { mountEvents } from "./panels/events.mjs";
import { mountInspector } from "./panels/inspector.mjs";
import { mountKeys, showKeys } from "./panels/keys.mjs";
import { mountLedger } from "./panels/ledger.mjs";
import { mountNarration, pickOption } from "./panels/narration.mjs";
import { mountNotes } from "./panels/notes.mjs";
import { selectInTree } from "./panels/prose.mjs";
import { mountPseudocode } from "./panels/pseudocode.mjs";
import { mountStatus } from "./panels/status.mjs";
import { mountTerms } from "./panels/terms.mjs";
import { mountToolbar } from "./panels/toolbar.mjs";
import { mountTransport } from "./panels/transport.mjs";

/** Both arguments are JSON text. With a story of its own, the page needs no server. */
function start(handbookText, storyText) {
  Object.assign(handbook, JSON.parse(handbookText), { offline: Boolean(storyText) });
  mountStatus();
  mountToolbar(showKeys);
  mountNotes();
  followTerrain();
  mountDrawing();
  mountSpotlight();
  mountOverview();
  mountLegend();
  mountViewTools();
  mountPointer(clicked);
  mountNarration();
  mountLedger();
  mountTransport();
  mountPseudocode();
  mountTerms();
  mountInspector();
  mountEvents();
  mountKeys();
  if (storyText) {
    const story = new Story(JSON.parse(storyText));
    return show(story, story.opensAt);
  }
  mountCompare();
  mountEditor();
  noticeLostRequests();
  followAddress();
}

/** A click in the drawing opens a fold, edits, answers a question, or selects. */
function clicked({ node, link, onFold }) {
  if (node && (onFold || node.kind !== "vertex")) return update({ lookAt: behind(node) });
  if (!node && !link) return update({ selected: null, term: null });
  const target = node ? { vertex: node.vertex } : { link: link.id };
  if (state.tool) return useTool(target);
  const reference = node ? `⟦v${node.vertex}⟧` : `⟦l${link.id}⟧`;
  const option = state.question?.options.findIndex(({ text }) => text === reference) ?? -1;
  return option < 0 ? selectInTree(target) : pickOption(option);
}

/** Where to look to see what a fold hides. For hidden siblings, that is their parent's next page. */
function behind({ kind, vertex }) {
  if (kind === "vertex") return { vertex };
  if (kind === "above") {
    const up = (from) => state.scene.holderOf(Math.max(0, state.story.vertices.parent[from]));
    return { vertex: up(up(vertex)) };
  }
  const parent = state.scene.nodeOf(state.story.vertices.parent[vertex]);
  const paging = state.lookAt?.vertex === parent.vertex;
  return {
    vertex: parent.vertex,
    skip: paging ? (state.lookAt.skip ?? 0) + parent.home.children.length - 1 : 0,
  };
}

window.tapviz = { start, replied, state };
dispatchEvent(new Event("tapviz-loaded"));
