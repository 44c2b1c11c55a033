// Requests to the server, through Dash's stores. Each lane carries one request at a time.

const RETRY_MS = 700;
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
    lane.waiting = { ticket: ++tickets, resolve };
    window.dash_clientside.set_props(`request-${name}`, { data: [lane.waiting.ticket, text] });
  });
}

export function replied(name, [ticket, text]) {
  const { waiting } = lanes.get(name);
  if (waiting.ticket === ticket) waiting.resolve(JSON.parse(text));
}

/** Dash tells no one when a callback's request is lost, so we watch its fetches for that. */
export function noticeLostRequests() {
  const { fetch } = window;
  window.fetch = async (url, options) => {
    let response = null;
    try {
      return (response = await fetch(url, options));
    } finally {
      const name = !response?.ok && options?.body?.match?.(/"output":"reply-(\w+)\./)?.[1];
      const error = response
        ? `the server refused the request (${response.status} ${response.statusText})`
        : "the server did not answer; is tapviz still running?";
      if (name) lanes.get(name).waiting.resolve({ error });
    }
  };
}
