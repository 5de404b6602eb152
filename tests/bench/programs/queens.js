function isSafe(columns, row, column) {
  for (let earlier = 0; earlier < row; earlier++) {
    const other = columns[earlier];
    if (other === column || Math.abs(other - column) === row - earlier) return false;
  }
  return true;
}

function place(columns, row) {
  if (row === columns.length) return 1;
  let count = 0;
  for (let column = 0; column < columns.length; column++) {
    if (!isSafe(columns, row, column)) continue;
    columns[row] = column;
    count += place(columns, row + 1);
  }
  return count;
}

let total = 0;
for (let round = 0; round < 3; round++) total += place(new Array(10).fill(0), 0);
print(String(total));
