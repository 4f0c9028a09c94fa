/** A program that holds one bearer credential, and takes any refusal for a fault. */
export class Api {
  readonly url: string;
  readonly token: string;

  constructor(url: string, token: string) {
    this.url = url;
    this.token = token;
  }

  async send(method: string, path: string, body?: object): Promise<Response> {
    const response = await fetch(`${this.url}/api/v1${path}`, {
      method,
      body: body && JSON.stringify(body),
      headers: {
        authorization: `Bearer ${this.token}`,
        ...(body && { 'content-type': 'application/json' }),
      },
    });
    if (response.ok) return response;
    throw new Error(`${method} ${path} answered ${response.status}: ${await response.text()}`);
  }

  async json<Body>(method: string, path: string, body?: object): Promise<Body> {
    return (await (await this.send(method, path, body)).json()) as Body;
  }

  /** A session of the tenant's only member: its API, and its link for a browser. */
  async signIn(): Promise<{ member: Api; link: string }> {
    const { items } = await this.json<{ items: { id: string }[] }>('GET', '/members');
    const { token, url } = await this.json<{ token: string; url: string }>('POST', '/sessions', {
      memberId: items[0]?.id,
    });
    return { member: new Api(this.url, token), link: url };
  }
}
