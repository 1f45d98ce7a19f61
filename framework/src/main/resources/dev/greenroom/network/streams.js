/** Keeps the responses of a mocked event stream open, so that the test can add events. Other responses are left alone. */
export function install() {
  const key = Symbol.for('greenroom.streams');
  if (key in globalThis) return;

  /** @type {Set<{ id: string, send: (event: string, data: string) => void, end: () => void }>} */
  const connections = new Set();

  /** @type {(id: string, action: 'count' | 'send' | 'end', event: [string, string]) => number} */
  const call = (id, action, [event, data]) => {
    const reached = [...connections].filter((connection) => connection.id === id);
    for (const connection of reached) {
      if (action === 'send') connection.send(event, data);
      if (action === 'end' && connections.delete(connection)) connection.end();
    }
    return reached.length;
  };
  Object.defineProperty(globalThis, key, { value: call });

  const RealEventSource = EventSource;
  globalThis.EventSource = class EventSource extends RealEventSource {
    #mocked = false;
    #disconnect = () => {};

    /**
     * @param {string | URL} url
     * @param {EventSourceInit} [options]
     */
    constructor(url, options) {
      super(url, options);
      // The browser reports the end of the mock's short response as an error.
      this.addEventListener('error', (error) => error.isTrusted && this.#mocked && error.stopImmediatePropagation());
      this.addEventListener('greenroom', ({ data: id, origin }) => {
        const connection = {
          id,
          /** @type {(event: string, data: string) => void} */
          send: (event, data) => void this.dispatchEvent(new MessageEvent(event || 'message', { data, origin })),
          end: () => {
            this.close();
            this.dispatchEvent(new Event('error'));
          },
        };
        this.#mocked = true;
        this.#disconnect = () => void connections.delete(connection);
        connections.add(connection);
      });
    }

    /** @returns {any} */
    get readyState() {
      const state = super.readyState;
      return this.#mocked && state === this.CONNECTING ? this.OPEN : state;
    }

    close() {
      this.#disconnect();
      super.close();
    }
  };

  const realFetch = fetch;
  globalThis.fetch = async (...given) => {
    const response = await realFetch(...given);
    const id = response.headers.get('content-type')?.match(/^text\/event-stream; greenroom=(.+)/)?.[1];
    if (!id) return response;
    const signal = given[1]?.signal ?? (given[0] instanceof Request ? given[0].signal : undefined);
    let disconnect = () => false;
    const body = new ReadableStream({
      start(stream) {
        const connection = {
          id,
          /** @type {(event: string, data: string) => void} */
          send: (event, data) => {
            const lines = data.split('\n').map((line) => `data: ${line}\n`);
            stream.enqueue(new TextEncoder().encode(`${event && `event: ${event}\n`}${lines.join('')}\n`));
          },
          end: () => stream.close(),
        };
        connections.add(connection);
        disconnect = () => connections.delete(connection);
        signal?.addEventListener('abort', () => disconnect() && stream.error(signal.reason));
      },
      cancel: () => void disconnect(),
    });
    const streaming = new Response(body, { headers: { 'content-type': 'text/event-stream' } });
    return Object.defineProperty(streaming, 'url', { value: response.url });
  };
}
