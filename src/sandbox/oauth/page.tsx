import type { ComponentChildren } from 'preact';
import { renderToString } from 'preact-render-to-string';

const STYLE = `
  :root { color-scheme: light dark; font: 16px/1.5 system-ui, sans-serif; }
  body { margin: 0; }
  header { padding: .6rem 1rem; background: #ffe9a8; color: #3d2e00; text-align: center; }
  main { max-width: 32rem; margin: 2.5rem auto; padding: 0 1rem; overflow-wrap: anywhere; }
  h1 { font-size: 1.5rem; line-height: 1.25; }
  fieldset { margin: 1.25rem 0; padding: .5rem 1rem; border: 1px solid #8886; border-radius: .5rem; }
  legend { padding: 0 .35rem; font-weight: 600; }
  label { display: flex; gap: .75rem; align-items: baseline; padding: .4rem 0; }
  small { display: block; opacity: .75; }
  footer { display: flex; flex-direction: row-reverse; gap: .75rem; }
  button { padding: .5rem 1.5rem; border: 1px solid #888; border-radius: .4rem; font: inherit; }
  button[value=allow] { border-color: #1f57c3; background: #1f57c3; color: #fff; }
`;

export type Provider = 'Google' | 'GitHub';

export function renderPage(provider: Provider, title: string, content: ComponentChildren): string {
  const html = renderToString(
    <html lang="en">
      <head>
        <meta charset="utf-8" />
        <meta name="viewport" content="width=device-width, initial-scale=1" />
        <title>{`${title} · Sandbox`}</title>
        <link rel="icon" href="data:," />
        <style dangerouslySetInnerHTML={{ __html: STYLE }} />
      </head>
      <body>
        <header>
          <strong>This is a sandbox, not {provider}.</strong> No real account is involved.
        </header>
        <main>
          <h1>{title}</h1>
          {content}
        </main>
      </body>
    </html>,
  );
  return `<!doctype html>${html}`;
}
