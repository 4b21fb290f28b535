// Following a run or a project over a websocket that reconnects by itself.
//
// Both functions return a function that stops following. `onConnection(up)` is told when the
// connection has been lost for a moment, and when it is back.

const ENDED = ["done", "failed", "cancelled"];
const FIRST_RETRY_MS = 250;
const LONGEST_RETRY_MS = 5000;
const QUIET_RETRIES = 2;

/** Calls `onStatus` with the run's status: at once, on each change, and last when it has ended. */
export function watchRun(id, onStatus, { onConnection } = {}) {
  const stop = follow(`/ws/runs/${id}/`, onConnection, (status) => {
    if (ENDED.includes(status.state)) stop();
    onStatus(status);
  });
  return stop;
}

/**
 * Calls `onChange({topic, id, version})` for each change in the project. The topic is "ready" after
 * each connecting: changes before then were missed, so read again whatever the page shows.
 */
export function watchProject(id, onChange, { onConnection } = {}) {
  return follow(`/ws/projects/${id}/`, onConnection, onChange);
}

/** What a waiting run is waiting for, as a sentence. It is empty once the run has begun. */
export function waitingFor({ state, worker_alive, compiling, place }) {
  if (ENDED.includes(state)) return "";
  if (!worker_alive) return "No worker is running. This starts as soon as one is back.";
  if (compiling) return "Preparing the solver. This happens once, and takes a minute or so.";
  if (state !== "queued") return "";
  return place ? `Waiting for a worker: number ${place} in the queue.` : "Starting.";
}

function follow(path, onConnection, onMessage) {
  const url = new URL(path, location.href);
  url.protocol = location.protocol === "https:" ? "wss:" : "ws:";
  let socket, timer;
  let failures = 0;

  function connect() {
    socket = new WebSocket(url);
    socket.onmessage = ({ data }) => {
      if (failures > QUIET_RETRIES) onConnection?.(true);
      failures = 0;
      onMessage(JSON.parse(data));
    };
    socket.onclose = () => {
      if (failures === QUIET_RETRIES) onConnection?.(false);
      // Jitter keeps every page from coming back in the same instant after a restart.
      const delay = Math.min(LONGEST_RETRY_MS, FIRST_RETRY_MS * 2 ** failures++);
      timer = setTimeout(connect, delay * (0.5 + Math.random() / 2));
    };
  }

  connect();
  return () => {
    clearTimeout(timer);
    socket.onmessage = socket.onclose = null;
    socket.close();
  };
}
