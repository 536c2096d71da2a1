// Sends the patient's file, with its progress, and says whether the server could read it.

const POLL_MS = 1500;
const picker = /** @type {HTMLInputElement} */ (document.getElementById("file"));
const progress = /** @type {HTMLProgressElement} */ (document.getElementById("progress"));
const status = /** @type {HTMLElement} */ (document.getElementById("status"));
let isSending = false;
/** @type {number | null} */
let latest = null;

/** @param {string} text @param {boolean} isProblem */
function say(text, isProblem = false) {
  status.textContent = text;
  status.className = isProblem ? "problem" : "";
}

/** Leaving the page, also by sending the answers, would cut the upload off. @param {boolean} isSo */
function setSending(isSo) {
  isSending = isSo;
  picker.disabled = isSo;
  progress.hidden = !isSo;
  document.getElementById("send-answers")?.toggleAttribute("disabled", isSo);
}

/** Only the older interface reports an upload's progress. @param {File} file @returns {Promise<number>} its id */
function put(file) {
  return new Promise((resolve, reject) => {
    const request = new XMLHttpRequest();
    request.upload.onprogress = (event) => {
      progress.value = event.loaded / event.total;
    };
    request.onload = () => {
      if (request.status === 201) resolve(JSON.parse(request.responseText).id);
      else reject(new Error(request.responseText));
    };
    request.onerror = () => reject(new TypeError());
    request.open("PUT", `files?name=${encodeURIComponent(file.name)}`);
    request.send(file);
  });
}

/** @param {number} id */
async function follow(id) {
  latest = id;
  while (latest === id && !isSending) {
    const response = await fetch(`files/${id}`).catch(() => null);
    const upload = response?.ok ? await response.json() : { state: "waiting" };
    if (upload.state === "kept" && !upload.problem) return say("Your clinic has your night. You can send another, or close this page.");
    if (upload.state !== "waiting") return say(upload.problem, true);
    if (response?.status === 410) return;
    await new Promise((resolve) => setTimeout(resolve, POLL_MS));
  }
}

/** @param {File} file */
async function send(file) {
  progress.value = 0;
  setSending(true);
  say("Sending. Keep this page open.");
  try {
    const room = await fetch(`room?bytes=${file.size}`);
    if (!room.ok) throw new Error(await room.text());
    const id = await put(file);
    setSending(false);
    say("The file has arrived. Wait a moment to see that it can be read.");
    follow(id);
  } catch (error) {
    setSending(false);
    say(error instanceof TypeError ? "The connection broke, so choose the file again." : /** @type {Error} */ (error).message, true);
  }
  picker.value = "";
}

picker.addEventListener("change", () => picker.files?.[0] && send(picker.files[0]));
addEventListener("beforeunload", (event) => isSending && event.preventDefault());
