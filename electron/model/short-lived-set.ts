/**
 * A small set whose members come and go by the thousand. Once V8 has moved a `Set` or `Map` to its old generation, past
 * members stay alive until a full collection, and with them each request's bytes.
 */
export class ShortLivedSet<Member> {
  private readonly members: Member[] = [];

  get size(): number {
    return this.members.length;
  }

  add(member: Member): this {
    this.members.push(member);
    return this;
  }

  delete(member: Member): boolean {
    const index = this.members.indexOf(member);
    if (index >= 0) this.members.splice(index, 1);
    return index >= 0;
  }

  find(test: (member: Member) => boolean): Member | undefined {
    return this.members.find(test);
  }

  /** A copy, so that members may leave during a loop. */
  values(): Member[] {
    return [...this.members];
  }
}
