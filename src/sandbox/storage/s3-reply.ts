export interface S3Reply {
  readonly status: number;
  readonly headers?: Readonly<Record<string, string>>;
  readonly body?: Buffer;
}

type XmlValue = string | number | boolean | undefined | readonly XmlElements[];

/** An array repeats its element, and `undefined` leaves it out. */
interface XmlElements {
  readonly [name: string]: XmlValue;
}

export function xmlReply(status: number, root: string, children: XmlElements): S3Reply {
  return {
    status,
    headers: { 'content-type': 'application/xml' },
    // The SDK finds an error under status 200 only if the body ends with `</Error>`, so no newline.
    body: Buffer.from(`<?xml version="1.0" encoding="UTF-8"?>${element(root, [children])}`),
  };
}

function element(name: string, value: XmlValue): string {
  if (value === undefined) return '';
  const contents =
    typeof value === 'object'
      ? value.map((children) =>
          Object.entries(children)
            .map((child) => element(...child))
            .join(''),
        )
      : [String(value).replace(/[&<>\r\n]/g, (character) => `&#${character.charCodeAt(0)};`)];
  return contents.map((content) => `<${name}>${content}</${name}>`).join('');
}
