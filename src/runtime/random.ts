/** The xoshiro128** generator of Blackman and Vigna. A seed gives the same numbers everywhere. */
export class Random {
  readonly state = new Int32Array(4);

  constructor(seed: number) {
    // Each half of the seed goes through a scrambler, so that near seeds start far apart.
    const halves = [seed >>> 0, Math.floor(seed / 2 ** 32) >>> 0];
    let mixed = 0;
    for (let index = 0; index < 8; index++) {
      mixed = (mixed + 0x9e3779b9 + halves[index % 2]) | 0;
      mixed = Math.imul(mixed ^ (mixed >>> 16), 0x85ebca6b);
      mixed = Math.imul(mixed ^ (mixed >>> 13), 0xc2b2ae35);
      this.state[index % 4] = mixed ^= mixed >>> 16;
    }
  }

  /** 32 random bits. */
  next(): number {
    const { state } = this;
    const result = Math.imul(rotate(Math.imul(state[1], 5), 7), 9);
    const shifted = state[1] << 9;
    state[2] ^= state[0];
    state[3] ^= state[1];
    state[1] ^= state[2];
    state[0] ^= state[3];
    state[2] ^= shifted;
    state[3] = rotate(state[3], 11);
    return result >>> 0;
  }

  /** Uniform from 0 to `count - 1`. Draws that would favour the low numbers are made again. */
  below(count: number): number {
    const share = Math.floor(2 ** 32 / count);
    for (;;) {
      const drawn = Math.floor(this.next() / share);
      if (drawn < count) return drawn;
    }
  }
}

export function rotate(bits: number, count: number): number {
  return (bits << count) | (bits >>> (32 - count));
}
