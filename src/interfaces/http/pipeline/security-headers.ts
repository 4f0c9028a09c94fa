import type { Settings } from '../../../application/log/ports/settings.js';
import helmet from 'helmet';

export function securityHeaders(
  settings: Settings,
  styleSources: string[] = [],
): ReturnType<typeof helmet> {
  return helmet({
    contentSecurityPolicy: {
      useDefaults: false,
      directives: {
        defaultSrc: ["'none'"],
        scriptSrc: ["'self'"],
        styleSrc: ["'self'", ...styleSources],
        fontSrc: ["'self'"],
        imgSrc: ["'self'", 'data:'],
        connectSrc: ["'self'", ...(settings.fileOrigin ? [settings.fileOrigin] : [])],
        baseUri: ["'none'"],
        frameAncestors: ["'none'"],
        // Browsers apply this to the redirect that follows a form, too.
        formAction: ["'self'", ...settings.returnOrigins],
      },
    },
    // With no-referrer, browsers send "Origin: null" with our own forms.
    referrerPolicy: { policy: 'same-origin' },
    strictTransportSecurity: settings.publicUrl.startsWith('https:') && {
      includeSubDomains: false,
    },
    xFrameOptions: { action: 'deny' },
  });
}
