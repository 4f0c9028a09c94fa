// Makes dist/assets: the few files that the pages take from large packages, which production then does not install.
import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { root } from './checkout.js';

const FILES = {
  'fullcalendar.js': 'fullcalendar/all/global.js',
  'fullcalendar.css': 'fullcalendar/skeleton.css',
  'fullcalendar-theme.js': 'fullcalendar/themes/classic/global.js',
  'fullcalendar-theme.css': 'fullcalendar/themes/classic/theme.css',
  'fullcalendar-license.txt': 'fullcalendar/LICENSE.md',
  // Google's branding rules ask for it on the sign-in button.
  'google-sans.woff2': '@fontsource/google-sans/files/google-sans-latin-500-normal.woff2',
  'google-sans-license.txt': '@fontsource/google-sans/LICENSE',
};

for (const [name, source] of Object.entries(FILES)) {
  cpSync(join(root, 'node_modules', source), join(root, 'dist/assets', name));
}
