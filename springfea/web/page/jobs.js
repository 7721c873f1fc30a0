// Asking the server for a job, and moving files to and from it.

const NO_SERVER =
  "The server does not answer.\nStart it again with `springfea serve`; nothing is lost.";

// Gives each event to `listen`, a failure too. Resolves to whether the job ended well.
// Aborting the `signal` drops the connection, and the server then stops the job.
export async function runJob(name, request, listen, signal) {
  let failed = false;
  for await (const event of eventsOf(name, request, signal)) {
    if (signal?.aborted) break;
    if (event.done) return !failed;
    failed ||= Boolean(event.error);
    listen(event);
  }
  if (!signal?.aborted && !failed) listen({ error: NO_SERVER });
  return false;
}

// They end early if the connection is lost.
async function* eventsOf(name, request, signal) {
  try {
    const options = { method: "POST", body: JSON.stringify(request), signal };
    const response = await fetch(`/page/jobs/${name}`, options);
    if (!response.ok) {
      yield await response.json();
      return;
    }
    const reader = response.body.pipeThrough(new TextDecoderStream()).getReader();
    const events = [];
    let rest = "";
    for (let piece = await reader.read(); !piece.done; piece = await reader.read()) {
      const lines = piece.value.split("\n");
      lines[0] = rest + lines[0];
      rest = lines.pop();
      events.push(...lines.map((line) => JSON.parse(line)));
      while (events.length && !events[0].done) yield events.shift();
    }
    yield* events;
  } catch {
    // runJob finds that the last event is missing.
  }
}

// A File as a request holds it.
export async function packed(file) {
  const reader = new FileReader();
  await new Promise((resolve, reject) => {
    Object.assign(reader, { onload: resolve, onerror: reject }).readAsDataURL(file);
  });
  return { name: file.name, data: reader.result.split("base64,")[1] ?? "" };
}

export function saveFile({ name, data }) {
  const text = atob(data);
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
  const href = URL.createObjectURL(new Blob([bytes], { type: "application/octet-stream" }));
  Object.assign(document.createElement("a"), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
