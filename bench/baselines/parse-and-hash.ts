import { hash } from 'node:crypto';
import { createReadStream } from 'node:fs';

let lines = 0;
let unfinished = '';
// Split by hand: awaiting each line, as readline has it, would slow this baseline down.
for await (const chunk of createReadStream(process.argv[2] ?? '', 'utf8')) {
  const whole = (unfinished + String(chunk)).split('\n');
  unfinished = whole.pop() ?? '';
  for (const line of whole) {
    JSON.parse(line);
    hash('sha256', line);
    lines += 1;
  }
}
console.log(`Read ${lines} lines.`);
