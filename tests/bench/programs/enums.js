function run(code) {
  const [stack, cells] = [[], [0, 1]];
  for (let at = 0; at < code.length;) {
    const { tag, value } = code[at++];
    if (tag === 'push') stack.push(value);
    else if (tag === 'load') stack.push(cells[value]);
    else if (tag === 'store') cells[value] = stack.pop();
    else if (tag === 'add') stack.push(stack.pop() + stack.pop());
    else if (tag === 'multiply') stack.push(stack.pop() * stack.pop());
    else if (tag === 'remainder') {
      const by = stack.pop();
      stack.push(stack.pop() % by);
    } else if (tag === 'less') stack.push(stack.pop() > stack.pop() ? 1 : 0);
    else if (stack.pop() !== 0) at = value;
  }
  return cells[1];
}

const text =
  'load 1,push 31,multiply,load 0,add,push 10007,remainder,store 1,load 0,push 1,add,store 0,load 0,push 400000,less,jump 0';
const tags = ['push', 'load', 'store', 'add', 'multiply', 'remainder', 'less', 'jump'];
const code = text
  .split(',')
  .map((op) => op.split(' '))
  .map(([name, value = 0]) => ({ tag: tags.find((tag) => tag === name), value: Number(value) }));
print(String(run(code)));
