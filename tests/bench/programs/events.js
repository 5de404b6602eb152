const isBefore = (a, b) => a.at < b.at || (a.at === b.at && a.serial < b.serial);
class Queue {
  heap = [];
  serial = 0;
  swap(a, b) {
    const held = this.heap[a];
    this.heap[a] = this.heap[b];
    this.heap[b] = held;
  }
  add(at, event) {
    let child = this.heap.push({ at, serial: ++this.serial, event }) - 1;
    while (child > 0) {
      const parent = (child - 1) >> 1;
      if (!isBefore(this.heap[child], this.heap[parent])) break;
      this.swap(child, parent);
      child = parent;
    }
  }
  next() {
    const { heap } = this;
    const last = heap.pop();
    if (heap.length === 0) return last;
    const first = heap[0];
    heap[0] = last;
    for (let parent = 0; ;) {
      let least = parent;
      for (let child = parent * 2 + 1; child < Math.min(parent * 2 + 3, heap.length); child++)
        if (isBefore(heap[child], heap[least])) least = child;
      if (least === parent) return first;
      this.swap(least, parent);
      parent = least;
    }
  }
}
let seed = 11;
const roll = (sides) => (seed = (seed * 75 + 74) % 65537) % sides;
const dishes = ['stew', 'ale', 'bread', 'pie', 'cider'];
const prices = { stew: 5, ale: 2, bread: 1, pie: 4, cider: 3 };
const [guests, sold, queue] = [new Map(), new Map(), new Queue()];
let [takings, waited, late] = [0, 0, 0];
const listeners = [
  (_, dish) => sold.set(dish, (sold.get(dish) ?? 0) + 1),
  (_, dish) => (takings += prices[dish]),
  (at) => at % 100 > 80 && late++,
];
function handle(now, { tag, id, dish }) {
  if (tag === 'arrive') {
    guests.set(id, { purse: 5 + roll(20), waited: 0, since: now, meals: 0 });
    queue.add(now + 1 + roll(5), { tag: 'order', id, dish: dishes[roll(5)] });
    if (id < 12000) queue.add(now + roll(2), { tag: 'arrive', id: id + 1 });
    return;
  }
  const guest = guests.get(id);
  if (!guest) return;
  if (tag === 'order') {
    if (guest.purse < prices[dish]) return queue.add(now + 1, { tag: 'leave', id });
    guest.purse -= prices[dish];
    guest.since = now;
    for (const listener of listeners) listener(now, dish);
    queue.add(now + 1 + roll(9), { tag: 'serve', id });
  } else if (tag === 'serve') {
    guest.waited += now - guest.since;
    guest.meals++;
    queue.add(now + 5 + roll(20), { tag: 'order', id, dish: dishes[roll(5)] });
  } else {
    guests.delete(id);
    waited += guest.waited;
  }
}
queue.add(0, { tag: 'arrive', id: 1 });
let handled = 0;
for (let timed; (timed = queue.next()); handled++) handle(timed.at, timed.event);
print(`${handled} ${takings} ${waited} ${late} ${sold.get('ale')}`);
