// Requests to the server, through Dash's stores. Each lane carries one request at a time.

const RETRY_MS = 700;
const REPLY_GRACE_MS = 2000;
const lanes = new Map();
let tickets = 0;

export class Refusal extends Error {
  constructor({ error, disconnected }) {
    super(error);
    this.disconnected = disconnected;
  }
}

/** Resolves to the result, or rejects with a Refusal. */
export function ask(name, request) {
  if (!lanes.has(name)) lanes.set(name, { queue: Promise.resolve(), waiting: null });
  const lane = lanes.get(name);
  const result = lane.queue.then(async () => {
    for (;;) {
      const reply = await send(name, lane, JSON.stringify(request));
      if (reply.error) throw new Refusal(reply);
      if (!reply.busy) return reply.result;
      await new Promise((resolve) => setTimeout(resolve, RETRY_MS));
    }
  });
  lane.queue = result.catch(() => {});
  return result;
}

function send(name, lane, text) {
  return new Promise((resolve) => {
    lane.waiting = { ticket: ++tickets, resolve, started: false };
    window.dash_clientside.set_props(`request-${name}`, { data: [lane.waiting.ticket, text] });
  });
}

export function replied(name, [ticket, text]) {
  const { waiting } = lanes.get(name);
  if (waiting.ticket === ticket) waiting.resolve(JSON.parse(text));
}

/** Dash reports no failed request, only that it is no longer pending; a reply should follow. */
export function pending(name, isPending) {
  const { waiting } = lanes.get(name);
  if (isPending) waiting.started = true;
  else if (waiting.started) {
    const error = "the server did not answer; is tapviz still running?";
    setTimeout(() => waiting.resolve({ error }), REPLY_GRACE_MS);
  }
}
