/** Remembers the most recently used results of something slow, by a key that is plain data. */
export class Memo<T> {
  private readonly results = new Map<string, T>();

  constructor(private readonly capacity: number) {}

  get(key: unknown, compute: () => T): T {
    const id = typeof key === "string" ? key : JSON.stringify(key);
    const result = this.results.get(id) ?? compute();
    this.results.delete(id);
    this.results.set(id, result);
    if (this.results.size > this.capacity) this.results.delete(this.results.keys().next().value as string);
    return result;
  }
}
