import { randomBytes } from 'node:crypto';
import type { Clock } from '../clock.js';
import { InvalidInput } from '../invalid-input.js';
import { randomId } from '../random-id.js';
import type { PersonInput, PersonResource } from './person-resource.js';

/** Never changed once written, so an array of their people is a snapshot. */
interface Entry {
  readonly version: number;
  readonly person: PersonResource;
  readonly formerNames: readonly string[];
}

/** One account's contacts: the latest entry for each resource name, in the order of writing. */
export class AddressBook {
  private readonly entries = new Map<string, Entry>();
  private writes = 0;

  constructor(private readonly clock: Clock) {}

  /** Rises with each change. */
  get version(): number {
    return this.writes;
  }

  /** A person marked `metadata.deleted` is stored as a tombstone. */
  put(input: PersonInput): PersonResource {
    const resourceName = input.resourceName ?? `people/c${randomBytes(8).readBigUInt64BE()}`;
    const replaced = this.live(resourceName);
    // An edited copy of the stored person still has its etag, which Google would change.
    const etag = input.etag && input.etag !== replaced?.person.etag ? input.etag : newEtag();
    const { previousResourceNames = [], ...metadata } = input.metadata ?? this.newMetadata();
    const person = { ...input, resourceName, etag, metadata };
    this.write(person, [...(replaced?.formerNames ?? []), ...previousResourceNames]);
    return person;
  }

  delete(resourceName: string): void {
    this.write(tombstoneFor(resourceName), this.get(resourceName).formerNames);
  }

  /** A contact that already has the new name is replaced, as when two are merged. */
  rename(resourceName: string, newResourceName: string, tombstone: boolean): void {
    const { person, formerNames } = this.get(resourceName);
    if (newResourceName === resourceName) {
      throw new InvalidInput(`The contact is already named ${resourceName}. Give another name.`);
    }
    if (tombstone) this.write(tombstoneFor(resourceName), []);
    else this.entries.delete(resourceName);
    this.write({ ...person, resourceName: newResourceName, etag: newEtag() }, [
      ...(this.entries.get(newResourceName)?.formerNames ?? []),
      ...formerNames,
      resourceName,
    ]);
  }

  people(): PersonResource[] {
    return [...this.entries.values()]
      .map(({ person }) => person)
      .filter(({ metadata }) => !metadata?.deleted);
  }

  changesSince(version: number): PersonResource[] {
    return [...this.entries.values()]
      .filter((entry) => entry.version > version)
      .map(({ person, formerNames }) => {
        // A name that is in use again must not tell a client to drop its present holder.
        const previousResourceNames = formerNames.filter((name) => !this.live(name));
        return previousResourceNames.length === 0
          ? person
          : { ...person, metadata: { ...person.metadata, previousResourceNames } };
      });
  }

  private live(resourceName: string): Entry | undefined {
    const entry = this.entries.get(resourceName);
    return entry?.person.metadata?.deleted ? undefined : entry;
  }

  private get(resourceName: string): Entry {
    const entry = this.live(resourceName);
    if (!entry) throw new InvalidInput(`The account has no contact ${resourceName}.`);
    return entry;
  }

  private write(person: PersonResource, names: readonly string[]): void {
    this.writes += 1;
    const formerNames = [...new Set(names)].filter((name) => name !== person.resourceName);
    this.entries.delete(person.resourceName);
    this.entries.set(person.resourceName, { version: this.writes, person, formerNames });
  }

  private newMetadata(): NonNullable<PersonInput['metadata']> {
    const updateTime = new Date(this.clock.now()).toISOString();
    return { sources: [{ type: 'CONTACT', id: randomId(), updateTime }], objectType: 'PERSON' };
  }
}

function tombstoneFor(resourceName: string): PersonResource {
  return { resourceName, etag: newEtag(), metadata: { deleted: true } };
}

function newEtag(): string {
  return `%${randomId()}`;
}
