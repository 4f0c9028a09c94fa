// The file goes from the browser straight to the store. The service only signs and checks.
const form = document.getElementById('upload');
const [progress, fault, button] = ['progress', '[role=alert]', 'button'].map((part) =>
  form.querySelector(part),
);

async function post(path, body) {
  const response = await fetch(`/api/v1/attachments${path}`, {
    method: 'POST',
    headers: { 'content-type': 'application/json' },
    body: JSON.stringify(body),
  });
  const answer = await response.json();
  if (!response.ok) throw new Error(answer.detail);
  return answer;
}

// fetch() tells nothing of an upload's progress.
function put({ url, headers }, file) {
  return new Promise((resolve, reject) => {
    const request = new XMLHttpRequest();
    request.open('PUT', url);
    for (const [name, value] of Object.entries(headers)) request.setRequestHeader(name, value);
    request.upload.onprogress = ({ loaded }) => (progress.value = loaded / file.size);
    request.onloadend = () =>
      request.status === 200
        ? resolve()
        : reject(
            new Error(
              'The file store did not take the file. Try again. If it keeps failing, the operator should check the bucket’s CORS rule.',
            ),
          );
    request.send(file);
  });
}

async function upload(file) {
  if (file.size === 0) throw new Error('This file is empty.');
  if (file.size > Number(form.dataset.maxBytes))
    throw new Error('This file is larger than 100 MB.');
  const begun = await post('', {
    fileName: file.name,
    contentType: file.type || 'application/octet-stream',
    size: file.size,
    visibility: form.elements.visibility?.value,
    subject: JSON.parse(form.dataset.subject),
  });
  await put(begun.upload, file);
  await post(`/${begun.id}/finalize`, {});
}

function showBusy(isBusy) {
  Object.assign(progress, { hidden: !isBusy, value: 0 });
  button.disabled = isBusy;
}

form.addEventListener('submit', async (event) => {
  event.preventDefault();
  fault.hidden = true;
  showBusy(true);
  try {
    await upload(form.elements.file.files[0]);
    // The new file is on the first page.
    const page = new URL(location.href);
    page.searchParams.delete('cursor');
    page.hash = '';
    location.replace(page);
  } catch (error) {
    Object.assign(fault, { textContent: error.message, hidden: false });
    showBusy(false);
  }
});

form.hidden = false;
