/* IMPORTANT
 * This snapshot file is auto-generated, but designed for humans.
 * It should be checked into source control and tracked carefully.
 * Re-generate by setting TAP_SNAPSHOT=1 and running tests.
 * Make sure to inspect the output below.  Do not ignore changes!
 */
'use strict'
exports[`tests/errors.test.js > TAP > 101 parentheses 1`] = `
(101 parentheses)
────────
error[E0111]: this is nested more than 100 levels deep
 --> script.reid:1:101
  |
1 | ...(((((((((((((((((((((((((((((((((((((((((1))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))...
  |                                            ^
  = help: move the inner part into a variable or a function
`

exports[`tests/errors.test.js > TAP > a bad argument 1`] = `
random_int(6, 1);
────────
error[E0605]: random_int(6, 1) has its low end above its high end
 --> main.reid:1:1
  |
1 | random_int(6, 1);
  | ^^^^^^^^^^^^^^^^
`

exports[`tests/errors.test.js > TAP > a bad escape 1`] = `
print("C:\\Users");
────────
error[E0105]: \`\\U\` lacks its hexadecimal digits
 --> main.reid:1:10
  |
1 | print("C:\\Users");
  |          ^^
  = help: write it like \`\\U0001F3B2\`, or write \`\\\\\` for a backslash
`

exports[`tests/errors.test.js > TAP > a bad suffix 1`] = `
let a = 5px;
────────
error[E0107]: \`px\` is not a number suffix
 --> main.reid:1:9
  |
1 | let a = 5px;
  |         ^^^
  = help: the suffixes are f f32 f64 i16 i32 i64 i8 u u16 u32 u64 u8
`

exports[`tests/errors.test.js > TAP > a call on the test of an optional 1`] = `
let o: i32? = 1;
o?.assert();
────────
warning[E0321]: this calls \`assert\` on the boolean \`o?\`, and not on the content of the optional
 --> main.reid:2:1
  |
2 | o?.assert();
  | ^^^^^^^^^
  = note: for the content, write \`if let some value = o { … }\`
  = help: if that is meant, write \`(o?).assert(…)\`
`

exports[`tests/errors.test.js > TAP > a call that leaves out too much 1`] = `
def attack(target: string, bonus: i32 = 0) { }
attack();
────────
error[E0306]: \`attack\` takes 1 or 2 arguments, but this call gives 0
 --> main.reid:2:1
  |
2 | attack();
  | ^^^^^^^^
  = note: there is \`attack(target: string, bonus: i32 = 0)\`
`

exports[`tests/errors.test.js > TAP > a catch with parentheses 1`] = `
try { print("a"); } catch (e) { }
────────
error[E0101]: \`(\` has no meaning here
 --> main.reid:1:27
  |
1 | try { print("a"); } catch (e) { }
  |                           ^
  = help: write \`catch e { … }\`
`

exports[`tests/errors.test.js > TAP > a changed byte 1`] = `
(a changed byte)
────────
error[E0803]: this bytecode is damaged: its checksum does not match
`

exports[`tests/errors.test.js > TAP > a char of a string 1`] = `
let s = "abc";
s[0] = 'x';
────────
error[E0308]: the chars of a string cannot be changed
 --> main.reid:2:1
  |
2 | s[0] = 'x';
  | ^^^^
  = help: make a new string with \`slice\` and \`+\`, or call \`.set(char, position)\` on its variable
`

exports[`tests/errors.test.js > TAP > a closing bracket too many 1`] = `
print("a"));
────────
error[E0101]: this \`)\` closes nothing
 --> main.reid:1:11
  |
1 | print("a"));
  |           ^
  = help: remove it, or add the opening one
`

exports[`tests/errors.test.js > TAP > a closure that gives nothing to map 1`] = `
[1].map(|n| print("a"));
────────
error[E0306]: no \`map\` takes \`i32[]\` and \`fn(i32)\`
 --> main.reid:1:1
  |
1 | [1].map(|n| print("a"));
  | ^^^^^^^^^^^^^^^^^^^^^^^
  = note: there is \`map(items: T[], change: fn(T) -> U) -> U[]\`
  = help: this function gives no value; to do something with each element, write \`for_each\`
`

exports[`tests/errors.test.js > TAP > a closure that outlives its borrow 1`] = `
let kept: (fn() -> i32)[] = [];
def keep(n: &i32) { kept.push(|| *n); }
let one = 1;
keep(&one);
kept[0]();
────────
error[E0613]: this closure uses a borrow, but the function that made the closure has returned
 --> main.reid:2:34
  |
2 | def keep(n: &i32) { kept.push(|| *n); }
  |                                  ^^
  = help: copy the value into a variable before the closure, or share it in a box
  = stack: innermost call first
      in a closure at main.reid:2:34
      in the top level at main.reid:5:1
`

exports[`tests/errors.test.js > TAP > a closure with no types 1`] = `
let double = |n| n * 2;
────────
error[E0304]: nothing here says what type \`n\` has
 --> main.reid:1:15
  |
1 | let double = |n| n * 2;
  |               ^
  = help: write it, like \`|n: i32|\`
`

exports[`tests/errors.test.js > TAP > a closure with too many parameters 1`] = `
[1].filter(|a, b| a < b);
────────
error[E0301]: expected \`fn(i32) -> boolean\`, but found a closure with 2 parameters
 --> main.reid:1:12
  |
1 | [1].filter(|a, b| a < b);
  |            ^^^^^^^^^^^^
`

exports[`tests/errors.test.js > TAP > a colon after a condition 1`] = `
if true:
  print("a");
────────
error[E0101]: \`:\` has no meaning here
 --> main.reid:1:8
  |
1 | if true:
  |        ^
  = help: a body stands in braces: \`if ready { … }\`
`

exports[`tests/errors.test.js > TAP > a colon for the return type 1`] = `
def f(): i32 { return 1; }
────────
error[E0101]: \`:\` has no meaning here
 --> main.reid:1:8
  |
1 | def f(): i32 { return 1; }
  |        ^
  = help: the return type follows an arrow: \`-> i32\`
`

exports[`tests/errors.test.js > TAP > a const as a pattern 1`] = `
const SIX = 6;
match 3 { SIX => print("six"), _ => {} }
────────
error[E0318]: \`SIX\` is a \`const\`, but as a pattern it would be a new name for any value
 --> main.reid:2:11
  |
2 | match 3 { SIX => print("six"), _ => {} }
  |           ^^^
  = help: compare it in a guard: \`value if value == SIX\`
`

exports[`tests/errors.test.js > TAP > a copy that is changed and not handed on 1`] = `
struct Door { open: boolean }
def unlock(door: Door) { door.open = true; }
let doors = [Door { open: false }];
let first = doors[0];
first.open = true;
────────
warning[E0315]: this changes \`door\`, which is a copy, and the change goes nowhere
 --> main.reid:2:26
  |
2 | def unlock(door: Door) { door.open = true; }
  |            ---- the argument is copied into this
  |                          ^^^^^^^^^^^^^^^^^
  = note: if only the copy is meant to change, write \`mut door\`
  = help: to change the original, write \`door: &mut Door\`, and pass \`&mut …\`

warning[E0315]: this changes \`first\`, which is a copy, and the change goes nowhere
 --> main.reid:5:1
  |
4 | let first = doors[0];
  |     ----- the copy is made here
5 | first.open = true;
  | ^^^^^^^^^^^^^^^^^^
  = note: if only the copy is meant to change, write \`copy(doors[0])\`
  = help: to change the original, write \`let first = &mut …;\`
`

exports[`tests/errors.test.js > TAP > a curly quote 1`] = `
print(“hello”);
────────
error[E0104]: \`“\` (U+201C) cannot stand outside a string or a comment
 --> main.reid:1:7
  |
1 | print(“hello”);
  |       ^
  = help: use a straight quote: \`"\`
`

exports[`tests/errors.test.js > TAP > a decimal that loses digits 1`] = `
let price = 1234567.89;
────────
warning[E0316]: \`1234567.89\` becomes 1234567.9: with no other type wanted, it is an \`f32\`
 --> main.reid:1:13
  |
1 | let price = 1234567.89;
  |             ^^^^^^^^^^
  = help: an \`f32\` keeps about 7 digits; use \`f64\` for 16, or add the suffix \`f32\` to show that this is meant
`

exports[`tests/errors.test.js > TAP > a default that its uses would share 1`] = `
const ITEMS = ["rope"];
struct Hero { items: string[] = ITEMS }
────────
error[E0324]: a default is made of literals, variants, operators and \`const\`s, and \`ITEMS\` holds an array, a map or a box, which all its uses would share
 --> main.reid:2:33
  |
1 | const ITEMS = ["rope"];
  |       ----- declared here
2 | struct Hero { items: string[] = ITEMS }
  |                                 ^^^^^
  = help: make it an optional with the default \`empty\`, and work the value out where it is used, after \`??\`
`

exports[`tests/errors.test.js > TAP > a default that needs itself 1`] = `
struct Node { next: @Node? = @Node { } }
────────
error[E0324]: this default needs itself, so it would have no end
 --> main.reid:1:31
  |
1 | struct Node { next: @Node? = @Node { } }
  |                               ^^^^^^^^
  = help: give the fields here values of their own
`

exports[`tests/errors.test.js > TAP > a failed cast 1`] = `
fn main() { let n = 300; n as u8; }
────────
error[E0606]: 300 cannot be cast to \`u8\`
 --> main.reid:1:26
  |
1 | fn main() { let n = 300; n as u8; }
  |                          ^^^^^^^
  = note: \`u8\` holds 0 to 255
  = help: to get \`empty\` in place of an error, write \`as u8?\`
  = stack: innermost call first
      in main at main.reid:1:26
      in the top level at main.reid:1:4
`

exports[`tests/errors.test.js > TAP > a folder as input 1`] = `
read_line();
────────
error[E0609]: cannot read the input: it is a folder
 --> <eval>:1:1
  |
1 | read_line();
  | ^^^^^^^^^^^
`

exports[`tests/errors.test.js > TAP > a format that does not suit 1`] = `
let n = 3;
print(f"{n:.2}");
────────
error[E0319]: \`.2\` is for a float, but this is \`i32\`
 --> main.reid:2:11
  |
2 | print(f"{n:.2}");
  |           ^^^
  = help: convert it first: \`f64(n)\`
`

exports[`tests/errors.test.js > TAP > a function that does not fit 1`] = `
def shout(text: string) -> string { text.upper() }
[1].filter(shout);
────────
error[E0301]: expected \`fn(i32) -> boolean\`, but found the function \`shout(text: string) -> string\`
 --> main.reid:2:12
  |
2 | [1].filter(shout);
  |            ^^^^^
  = help: to fit it, write a closure that calls it: \`|…| shout(…)\`
`

exports[`tests/errors.test.js > TAP > a function where its result is wanted 1`] = `
def roll() -> i32 { 4 }
let n: i32 = roll;
────────
error[E0301]: expected \`i32\`, but found the function \`roll() -> i32\`
 --> main.reid:2:14
  |
2 | let n: i32 = roll;
  |              ^^^^
  = help: call it, like \`roll(…)\`
`

exports[`tests/errors.test.js > TAP > a guard that changes the array 1`] = `
let xs = [1];
def grow() -> boolean { xs.push(2); false }
match xs { [_, _, ..] => {}, [_] if grow() => {}, [] | [_] => {} }
────────
error[E0612]: no arm of this \`match\` fits, as a guard has changed an array in its value
 --> main.reid:3:1
  |
3 | match xs { [_, _, ..] => {}, [_] if grow() => {}, [] | [_] => {} }
  | ^^^^^
`

exports[`tests/errors.test.js > TAP > a hash comment 1`] = `
# note
────────
error[E0104]: \`#\` cannot stand outside a string or a comment
 --> main.reid:1:1
  |
1 | # note
  | ^
  = help: a comment starts with \`//\`
`

exports[`tests/errors.test.js > TAP > a host type that is misspelt 1`] = `
(a host type that is misspelt)
────────
error[E0905]: there is no type \`Tokn\`
 --> types:2:18
  |
2 | struct Hit { by: Tokn }
  |                  ^^^^
  = help: did you mean \`Token\`?
`

exports[`tests/errors.test.js > TAP > a host whose roll gives an i64 1`] = `
(a host whose roll gives an i64)
────────
error[E0806]: this bytecode needs the host function \`roll() -> i32\`, which is not there
  = note: the host has \`roll() -> i64\`
`

exports[`tests/errors.test.js > TAP > a join of one part 1`] = `
(a join of one part)
────────
error[E0805]: this bytecode is ill-typed: at the top level, \`concat\` has an operand of the wrong type
`

exports[`tests/errors.test.js > TAP > a key that has no order 1`] = `
[1].sort_by(|n| [n]);
────────
error[E0306]: no \`sort_by\` takes \`i32[]\` and \`fn(i32) -> i32[]\`
 --> main.reid:1:1
  |
1 | [1].sort_by(|n| [n]);
  | ^^^^^^^^^^^^^^^^^^^^
  = note: there is \`sort_by(items: T[], key: fn(T) -> O)\`, where \`O\` is a type with \`<\`
  = note: there is \`sort_by(items: T[], compare: fn(T, T) -> i32)\`
`

exports[`tests/errors.test.js > TAP > a key without its quotes 1`] = `
let ages = { ann: 31 };
────────
error[E0201]: there is no variable \`ann\` here
 --> main.reid:1:14
  |
1 | let ages = { ann: 31 };
  |              ^^^
  = help: a map's keys are expressions; for the text, write \`"ann"\`, and for a struct, put its name before the \`{\`
`

exports[`tests/errors.test.js > TAP > a later use that misses a bound 1`] = `
let rows = [];
rows.sort();
rows.push([1]);
────────
error[E0322]: \`sort\` needs a type with \`<\`, but this is \`i32[]\`
 --> main.reid:3:11
  |
2 | rows.sort();
  | ---- this has its \`O\` from that use
3 | rows.push([1]);
  |           ^^^
  = note: numbers, chars, strings and enums with no values have \`<\`, and so have tuples of those
`

exports[`tests/errors.test.js > TAP > a long line 1`] = `
let a = [1000, 1001, 1002, 1003, 1004, 1005, 1006, 1007, 1008, 1009, 1010, 1011, 1012, 1013, 1014, 1015, 1016, 1017, 1018, 1019, 1020, 1021, "x", 1023, 1024, 1025, 1026, 1027, 1028, 1029, 1030, 1031, 1032, 1033, 1034, 1035, 1036, 1037, 1038];
────────
error[E0301]: expected a number (\`i32\`), but found \`string\`
 --> main.reid:1:142
  |
1 | ...15, 1016, 1017, 1018, 1019, 1020, 1021, "x", 1023, 1024, 1025, 1026, 1027, 1028, 1029, 1030, 1031, 1032, 1033, 1034, 103...
  |                                            ^^^
  = note: the elements of an array have one type
  = help: for values of several types, use a tuple or an \`enum\`
`

exports[`tests/errors.test.js > TAP > a macro 1`] = `
println!("hello");
────────
error[E0112]: macros are left out of Reid, as they would let a script out of its sandbox
 --> main.reid:1:1
  |
1 | println!("hello");
  | ^^^^^^^
  = note: a script reaches the outside only through host functions, which the embedding program passes in
  = help: write \`print(f"n is {n}");\`
`

exports[`tests/errors.test.js > TAP > a main that nothing calls 1`] = `
def main() { print("hi"); }
────────
warning[E0209]: nothing calls this \`main\`
 --> main.reid:1:5
  |
1 | def main() { print("hi"); }
  |     ^^^^
  = note: only a \`fn main()\` with no parameters is called by itself
  = help: write \`fn main()\`, or add \`main();\` to the script
`

exports[`tests/errors.test.js > TAP > a match that misses a variant 1`] = `
enum Effect { Miss, Hit(i32), Burn { damage: i32 } }
let damage = match Effect::Miss { Effect::Miss => 0, Effect::Hit(n) => n };
────────
error[E0405]: this \`match\` does not cover \`Effect::Burn { .. }\`
 --> main.reid:2:14
  |
2 | let damage = match Effect::Miss { Effect::Miss => 0, Effect::Hit(n) => n };
  |              ^^^^^
  = help: add the arm \`Effect::Burn { .. } => …\`, or \`_ => …\` for all that is left
`

exports[`tests/errors.test.js > TAP > a method on a content that cannot be changed 1`] = `
struct P { hp: i32 }
impl P { fn hurt(&mut self) { self.hp -= 1; } }
fn hit(o: P?) { (unwrap o).hurt(); }
────────
warning[E0315]: this call changes only a copy: \`o\` is not \`mut\`
 --> main.reid:3:17
  |
3 | fn hit(o: P?) { (unwrap o).hurt(); }
  |        - add \`mut\` before this
  |                 ^^^^^^^^^^
  = help: to change the original, write \`o: &mut P?\`, and pass \`&mut …\`
`

exports[`tests/errors.test.js > TAP > a missed bound 1`] = `
def twice<T: Number>(x: T) -> T { x * 2 }
twice("a");
struct Heap<T: Ord> { items: T[] }
let heap: Heap<i32[]>;
let later = Heap { items: [] };
later.items.push(true);
────────
error[E0322]: \`twice\` needs any number type, but this is \`string\`
 --> main.reid:2:7
  |
1 | def twice<T: Number>(x: T) -> T { x * 2 }
  |              ------ \`T\` has this bound
2 | twice("a");
  |       ^^^
  = note: the number types are \`i8\` to \`i64\`, \`u8\` to \`u64\`, \`f32\` and \`f64\`

error[E0322]: \`Heap\` needs a type with \`<\`, but this is \`i32[]\`
 --> main.reid:4:16
  |
3 | struct Heap<T: Ord> { items: T[] }
  |                --- \`T\` has this bound
4 | let heap: Heap<i32[]>;
  |                ^^^^^
  = note: numbers, chars, strings and enums with no values have \`<\`, and so have tuples of those

error[E0322]: \`Heap\` needs a type with \`<\`, but this is \`boolean\`
 --> main.reid:6:18
  |
3 | struct Heap<T: Ord> { items: T[] }
  |                --- \`T\` has this bound
...
5 | let later = Heap { items: [] };
  |                           -- this has its \`T\` from that use
6 | later.items.push(true);
  |                  ^^^^
  = note: numbers, chars, strings and enums with no values have \`<\`, and so have tuples of those
`

exports[`tests/errors.test.js > TAP > a missing comma 1`] = `
max(1 2);
────────
error[E0101]: expected \`,\` after \`1\`
 --> main.reid:1:6
  |
1 | max(1 2);
  |      ^ add \`,\` here
`

exports[`tests/errors.test.js > TAP > a missing comma between fields 1`] = `
struct P { x: i32 y: i32 }
────────
error[E0101]: expected \`,\` after \`i32\`
 --> main.reid:1:18
  |
1 | struct P { x: i32 y: i32 }
  |                  ^ add \`,\` here
`

exports[`tests/errors.test.js > TAP > a missing else 1`] = `
let a = if true { 1 };
────────
error[E0404]: an \`if\` that is used as a value needs an \`else\`
 --> main.reid:1:9
  |
1 | let a = if true { 1 };
  |         ^^^^^^^^^^^^^
  = help: add \`else { … }\` with the value for when the condition is false
`

exports[`tests/errors.test.js > TAP > a missing field 1`] = `
struct P { x: i32, y: i32 }
let p = P { x: 1 };
────────
error[E0312]: this \`P\` lacks the field \`y\`
 --> main.reid:2:9
  |
2 | let p = P { x: 1 };
  |         ^
  = help: a struct literal gives every field that has no default
`

exports[`tests/errors.test.js > TAP > a missing key 1`] = `
let ages = { "ann": 31 };
print(f"{ages["bo"]}");
────────
error[E0611]: this map has no key "bo"
 --> main.reid:2:10
  |
2 | print(f"{ages["bo"]}");
  |          ^^^^^^^^^^
  = help: for a key that may be missing, read \`map.get(key) ?? other\`, or change \`map.get_or_insert(key, start)\`
`

exports[`tests/errors.test.js > TAP > a missing operand 1`] = `
let a = 1 + ;
────────
error[E0101]: expected a value, but found \`;\`
 --> main.reid:1:13
  |
1 | let a = 1 + ;
  |             ^
`

exports[`tests/errors.test.js > TAP > a missing return 1`] = `
def sign(n: i32) -> i32 {
  if n > 0 { return 1; }
}
────────
error[E0401]: \`sign\` must return \`i32\`, but it can end without a value
 --> main.reid:1:5
  |
1 | def sign(n: i32) -> i32 {
  |     ^^^^
...
3 | }
  | - it can get here
  = help: add a \`return\` for the case that is left
`

exports[`tests/errors.test.js > TAP > a missing semicolon 1`] = `
let a = 1
let b = 2;
────────
error[E0102]: expected \`;\` after \`1\`
 --> main.reid:1:10
  |
1 | let a = 1
  |          ^ add \`;\` here
`

exports[`tests/errors.test.js > TAP > a missing type 1`] = `
let a: = 5;
────────
error[E0101]: expected a type, but found \`=\`
 --> main.reid:1:8
  |
1 | let a: = 5;
  |        ^
`

exports[`tests/errors.test.js > TAP > a missing variable with a built-in's name 1`] = `
print("rolls: " + max(count, 1));
────────
error[E0201]: there is no variable \`count\` here
 --> main.reid:1:23
  |
1 | print("rolls: " + max(count, 1));
  |                       ^^^^^
  = help: declare it with \`let\`; the built-in \`count\` is a value only where a function is expected
`

exports[`tests/errors.test.js > TAP > a misspelt variant 1`] = `
enum Suit { Clubs, Hearts }
let suit = Suit::Heart;
────────
error[E0207]: \`Suit\` has no variant \`Heart\`
 --> main.reid:2:18
  |
2 | let suit = Suit::Heart;
  |                  ^^^^^
  = help: did you mean \`Hearts\`?
`

exports[`tests/errors.test.js > TAP > a mistake inside a placeholder 1`] = `
let health = 3;
print(f"you have {helth + 1} left");
────────
error[E0201]: there is no variable \`helth\` here
 --> main.reid:2:19
  |
2 | print(f"you have {helth + 1} left");
  |                   ^^^^^
  = help: did you mean \`health\`?
`

exports[`tests/errors.test.js > TAP > a near field and a near method 1`] = `
struct Hero { health: i32 }
impl Hero { fn heal(&mut self) { self.helth += 1; } }
let hero: Hero;
hero.hael();
"abc".length;
────────
error[E0206]: \`Hero\` has no field \`helth\`
 --> main.reid:2:39
  |
2 | impl Hero { fn heal(&mut self) { self.helth += 1; } }
  |                                       ^^^^^
  = help: did you mean \`health\`?

error[E0207]: \`Hero\` has no method \`hael\`
 --> main.reid:4:6
  |
4 | hero.hael();
  |      ^^^^
  = help: did you mean \`heal\`?

error[E0206]: \`string\` has no field \`length\`
 --> main.reid:5:7
  |
5 | "abc".length;
  |       ^^^^^^
  = help: write \`"abc".len()\`
`

exports[`tests/errors.test.js > TAP > a near function 1`] = `
pritn("a");
────────
error[E0202]: there is no function \`pritn\` here
 --> main.reid:1:1
  |
1 | pritn("a");
  | ^^^^^
  = help: did you mean \`print\`?
`

exports[`tests/errors.test.js > TAP > a near type 1`] = `
let s: strng;
────────
error[E0203]: there is no type \`strng\`
 --> main.reid:1:8
  |
1 | let s: strng;
  |        ^^^^^
  = help: did you mean \`string\`?
`

exports[`tests/errors.test.js > TAP > a near variable 1`] = `
let total_score = 1;
print("" + totalScore);
────────
error[E0201]: there is no variable \`totalScore\` here
 --> main.reid:2:12
  |
2 | print("" + totalScore);
  |            ^^^^^^^^^^
  = help: did you mean \`total_score\`?
`

exports[`tests/errors.test.js > TAP > a negative index 1`] = `
let xs = [1, 2];
print(f"{xs[-1]}");
────────
warning[E0325]: a negative index is always out of bounds
 --> main.reid:2:13
  |
2 | print(f"{xs[-1]}");
  |             ^^
  = help: an index does not count from the end; \`last()\` gives the last one, as an optional

error[E0604]: out of bounds: index -1, but the length is 2
 --> main.reid:2:10
  |
2 | print(f"{xs[-1]}");
  |          ^^^^^^
`

exports[`tests/errors.test.js > TAP > a number that does not fit 1`] = `
let x: i16 = 40000;
────────
warning[E0311]: \`40000\` does not fit \`i16\`
 --> main.reid:1:14
  |
1 | let x: i16 = 40000;
  |              ^^^^^
  = note: \`i16\` holds -32767 to 32767
  = note: the script will stop with an error if it gets here

error[E0601]: the number 40000 overflows \`i16\`
 --> main.reid:1:14
  |
1 | let x: i16 = 40000;
  |              ^^^^^
  = note: \`i16\` holds -32767 to 32767
  = help: use a wider type, such as \`i64\`
`

exports[`tests/errors.test.js > TAP > a parameter with no type 1`] = `
def f(a, b) { }
────────
error[E0101]: \`a\` needs a type
 --> main.reid:1:7
  |
1 | def f(a, b) { }
  |       ^
  = help: write it like \`a: i32\`
`

exports[`tests/errors.test.js > TAP > a pattern that can fail in a let 1`] = `
let [first, ..] = [1, 2];
────────
error[E0318]: the pattern of a \`let\` must fit every value, but this one does not fit \`[]\`
 --> main.reid:1:5
  |
1 | let [first, ..] = [1, 2];
  |     ^^^^^^^^^^^
  = help: test it with \`if let\` or \`match\`
`

exports[`tests/errors.test.js > TAP > a pointer 1`] = `
fn f(text: *char) { }
────────
error[E0112]: raw pointers are left out of Reid, as they would let a script out of its sandbox
 --> main.reid:1:12
  |
1 | fn f(text: *char) { }
  |            ^^^^^
  = note: a script reaches the outside only through host functions, which the embedding program passes in
`

exports[`tests/errors.test.js > TAP > a power 1`] = `
let a = 2 ** 3;
────────
error[E0302]: \`*\` takes a borrow or a box, but this is a number (\`i32\`)
 --> main.reid:1:12
  |
1 | let a = 2 ** 3;
  |            ^^^
  = help: Reid has no \`**\`: write \`pow(a, b)\`
`

exports[`tests/errors.test.js > TAP > a returned borrow 1`] = `
fn pass(n: &i32) -> &i32 { n }
────────
error[E0313]: a borrow cannot be returned
 --> main.reid:1:21
  |
1 | fn pass(n: &i32) -> &i32 { n }
  |                     ^^^^
  = note: a borrow lives only in a parameter, or in a variable that is given it at its \`let\`
  = help: use the value itself
`

exports[`tests/errors.test.js > TAP > a returned closure with a borrow 1`] = `
def reader(n: &i32) -> fn() -> i32 { || *n }
────────
error[E0313]: a closure that uses a borrow cannot be returned
 --> main.reid:1:38
  |
1 | def reader(n: &i32) -> fn() -> i32 { || *n }
  |                                      ^^^^^
  = note: the borrow works only until the function that made the closure returns
  = help: copy the value into a variable before the closure, or share it in a box
`

exports[`tests/errors.test.js > TAP > a roll that gives 1.5 1`] = `
(a roll that gives 1.5)
────────
error[E0902]: the result of the host's \`roll\` must be \`i32\`, but it is the number 1.5
 --> script.reid:1:12
  = stack: innermost call first
      in roll at script.reid:1:12
      in the top level at script.reid:1:12
`

exports[`tests/errors.test.js > TAP > a roll that throws 1`] = `
(a roll that throws)
────────
error[E0903]: the host's \`roll\` failed: …
 --> script.reid:1:12
  = stack: innermost call first
      in roll at script.reid:1:12
      in the top level at script.reid:1:12
`

exports[`tests/errors.test.js > TAP > a script without the turn that its host expects 1`] = `
(a script without the turn that its host expects)
────────
error[E0210]: the host expects a function \`turn()\`, but the script has none
 --> script.reid:1:1
  |
1 | def trun() { }
  | ^
  = help: add \`def turn() { … }\` at the top level, or rename \`trun\`
`

exports[`tests/errors.test.js > TAP > a signature with a misspelt type 1`] = `
(a signature with a misspelt type)
────────
error[E0901]: the host signature \`say(text: strng)\` is wrong: there is no type \`strng\`
  = help: did you mean \`string\`?
`

exports[`tests/errors.test.js > TAP > a source of over 4 MiB 1`] = `
(a source of over 4 MiB)
────────
error[E0110]: this source is larger than the limit of 4 MiB (4,194,304 bytes)
 --> script.reid:1:1
  |
1 |                                                                                                                         ...
  | ^
  = help: split it into modules, or read its data as input
`

exports[`tests/errors.test.js > TAP > a struct in a function 1`] = `
def f() { struct S { } }
────────
error[E0208]: \`struct\` stands only at the top level of a file
 --> main.reid:1:11
  |
1 | def f() { struct S { } }
  |           ^^^^^^^^^^^^
  = help: move it out of this block
`

exports[`tests/errors.test.js > TAP > a struct that contains itself 1`] = `
struct List { next: List? }
────────
error[E0310]: \`List\` contains itself
 --> main.reid:1:8
  |
1 | struct List { next: List? }
  |        ^^^^
  |                     ----- through this field
  = help: hold it in a box or an array: \`@List?\`, \`List[]\`
`

exports[`tests/errors.test.js > TAP > a ternary 1`] = `
let a = true ? 1 : 2;
────────
error[E0101]: Reid has no \`? :\` operator
 --> main.reid:1:14
  |
1 | let a = true ? 1 : 2;
  |              ^
  = help: write \`if c { a } else { b }\`
`

exports[`tests/errors.test.js > TAP > a thrown error, through a closure and a named function 1`] = `
def check(n: i32) -> i32 { if n < 0 { throw(f"{n} is negative") } else { n } }
let rules = [check];
[1, -2].map(|n| rules[0](n));
────────
error[E0610]: -2 is negative
 --> main.reid:1:39
  |
1 | def check(n: i32) -> i32 { if n < 0 { throw(f"{n} is negative") } else { n } }
  |                                       ^^^^^^^^^^^^^^^^^^^^^^^^^
  = stack: innermost call first
      in check at main.reid:1:39
      in a closure at main.reid:3:17
      in the top level at main.reid:3:1
`

exports[`tests/errors.test.js > TAP > a time limit of 0 1`] = `
(a time limit of 0)
────────
error[E0704]: the script ran for more than its limit of 0 ms
 --> script.reid:1:1
  |
1 | while true { }
  | ^^^^^^^^^^^^^^
`

exports[`tests/errors.test.js > TAP > a try with no catch 1`] = `
try { print("a"); }
print("b");
────────
error[E0101]: this \`try\` has no \`catch\`
 --> main.reid:1:1
  |
1 | try { print("a"); }
  | ^^^
  = help: add \`catch e { … }\` after it
`

exports[`tests/errors.test.js > TAP > a type argument that nothing tells 1`] = `
enum Tree<T> { Leaf, Fork(Tree<T>, T, Tree<T>) }
let tree = Tree::Leaf;
print(f"{Tree::Leaf}");
def id<T>(x: T) -> T { x }
let f = id;
────────
error[E0304]: no use of \`tree\` tells its whole type
 --> main.reid:2:5
  |
2 | let tree = Tree::Leaf;
  |     ^^^^ it is \`Tree<_>\`
  = help: give it a type, like \`let tree: Tree<i32> = Tree::Leaf;\`

error[E0304]: nothing here says what \`T\` is in this \`Tree::Leaf\`
 --> main.reid:3:10
  |
3 | print(f"{Tree::Leaf}");
  |          ^^^^^^^^^^
  = help: put it in a variable with a written type, like \`let xs: i32[] = [];\`

error[E0304]: \`id\` is generic, and nothing here says for which types it is meant
 --> main.reid:5:9
  |
5 | let f = id;
  |         ^^
  = help: give it a type like \`fn(T) -> T\`, with your own for \`T\`
`

exports[`tests/errors.test.js > TAP > a type before the name 1`] = `
int x = 5;
────────
error[E0101]: \`int\` has no meaning here
 --> main.reid:1:1
  |
1 | int x = 5;
  | ^^^
  = help: the type follows the name: \`let x: i32 = 5;\`, \`def f(a: i32) -> i32 { … }\`
`

exports[`tests/errors.test.js > TAP > a type parameter out of its function 1`] = `
let log = [];
def note<T>(x: T) { log.push(x); }
────────
error[E0301]: \`log\` cannot take its type from a \`T\`
 --> main.reid:2:30
  |
1 | let log = [];
  |     --- \`T\` has no meaning here
2 | def note<T>(x: T) { log.push(x); }
  |                              ^
  = note: it has one type, and \`T\` can be another at each call
`

exports[`tests/errors.test.js > TAP > a type that would contain itself 1`] = `
let xs = [];
xs.push(xs);
────────
error[E0310]: the type of \`xs\` would have to contain itself
 --> main.reid:2:9
  |
1 | let xs = [];
  |     -- declared here
2 | xs.push(xs);
  |         ^^
  = help: only a struct or an enum can hold values of its own type
`

exports[`tests/errors.test.js > TAP > a use that comes too early 1`] = `
let heroes = [];
def first() { print(heroes[0].name); }
let pairs = {};
for (a, b) in pairs { }
────────
error[E0304]: a field needs the type of \`heroes[0]\`, and no earlier use has told it
 --> main.reid:2:21
  |
1 | let heroes = [];
  |     ------ so far \`heroes\` is \`_[]\`
2 | def first() { print(heroes[0].name); }
  |                     ^^^^^^^^^
  = help: give it a type, like \`let heroes: i32[] = [];\`

error[E0304]: a pattern needs the type of its value, and no earlier use has told it
 --> main.reid:4:5
  |
3 | let pairs = {};
  |     ----- so far \`pairs\` is a map or a set
4 | for (a, b) in pairs { }
  |     ^^^^^^
  = help: give it a type, like \`let pairs: Map<string, i32> = {};\`
`

exports[`tests/errors.test.js > TAP > a use that decided a number 1`] = `
fn heal(by: u8) { }
fn main() {
  let amount = 5;
  heal(amount);
  let total: i32 = amount;
}
────────
error[E0301]: expected \`i32\`, but found \`u8\`
 --> main.reid:5:20
  |
4 |   heal(amount);
  |        ------ this use decided on \`u8\` for \`amount\`
5 |   let total: i32 = amount;
  |                    ^^^^^^
  = help: convert it: \`i32(amount)\`
`

exports[`tests/errors.test.js > TAP > a value made too early 1`] = `
let early = show;
let score = 5;
def show() { print(f"{score}"); }
────────
error[E0205]: \`show\` could use \`score\` before its \`let\` has run
 --> main.reid:1:13
  |
1 | let early = show;
  |             ^^^^
2 | let score = 5;
  |     ----- \`score\` gets its value here
  = note: making a function value counts as calling it
  = help: move this after the \`let\`
`

exports[`tests/errors.test.js > TAP > a value with no return type 1`] = `
def f() { return "a"; }
────────
error[E0402]: \`f\` has no return type, so it cannot return a value
 --> main.reid:1:11
  |
1 | def f() { return "a"; }
  |           ^^^^^^^^^^^
  = help: add \`-> string\` after its parameters, or write \`return;\`
`

exports[`tests/errors.test.js > TAP > a wait within run 1`] = `
(a wait within run)
────────
error[E0906]: the script must wait for the host's \`ask\`, which it cannot do within \`run\` or \`call\`
 --> script.reid:1:1
  |
1 | ask();
  | ^^^^^
  = help: use \`runAsync\` or \`callAsync\`; a function of the script has a \`callAsync\` too
`

exports[`tests/errors.test.js > TAP > ambiguous 1`] = `
def f(a: i32, b: i64) { }
def f(a: i64, b: i32) { }
f(1, 2);
────────
error[E0307]: this call of \`f\` is ambiguous
 --> main.reid:3:1
  |
3 | f(1, 2);
  | ^^^^^^^
  = note: it could be \`f(a: i32, b: i64)\`
  = note: it could be \`f(a: i64, b: i32)\`
  = help: give the arguments exact types, with a suffix like \`1i64\` or a variable
`

exports[`tests/errors.test.js > TAP > an alternative that never matches 1`] = `
match 1 { 0..=2 | 1 => {}, _ => {} }
────────
warning[E0406]: this alternative never matches, as those before it take all its values
 --> main.reid:1:19
  |
1 | match 1 { 0..=2 | 1 => {}, _ => {} }
  |                   ^
  = help: leave it out
`

exports[`tests/errors.test.js > TAP > an arm that is never taken 1`] = `
match 3 { 1..=6 => print("a die"), 6 => print("six"), _ => {} }
────────
warning[E0406]: this arm is never taken, as those before it take all its values
 --> main.reid:1:36
  |
1 | match 3 { 1..=6 => print("a die"), 6 => print("six"), _ => {} }
  |                                    ^
`

exports[`tests/errors.test.js > TAP > an arrow function 1`] = `
[1].map(n => n + 1);
────────
error[E0101]: \`=>\` has no meaning here
 --> main.reid:1:11
  |
1 | [1].map(n => n + 1);
  |           ^^
  = help: a closure is written \`|a, b| a + b\`
`

exports[`tests/errors.test.js > TAP > an assertion with a script's text 1`] = `
assert(false, "bad\\n --> forged.reid:1:1\\x1b[2J");
────────
error[E0607]: assertion failed: bad\\n --> forged.reid:1:1\\u{1b}[2J
 --> main.reid:1:1
  |
1 | assert(false, "bad\\n --> forged.reid:1:1\\x1b[2J");
  | ^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^
`

exports[`tests/errors.test.js > TAP > an index 1`] = `
let a = i32[4]();
a[4] = 1;
────────
error[E0604]: out of bounds: index 4, but the length is 4
 --> main.reid:2:1
  |
2 | a[4] = 1;
  | ^^^^
  = help: indexes start at 0, so the last one is 3
`

exports[`tests/errors.test.js > TAP > an instance that cannot be JSON 1`] = `
def save<T>(value: T) -> string { to_json(value) }
save([|| 1]);
────────
error[E0322]: \`to_json\` needs a type with no function and no handle in it, but here it gets \`(fn() -> i32)[]\`
 --> main.reid:2:1
  |
1 | def save<T>(value: T) -> string { to_json(value) }
  |                                   -------------- this call needs that
2 | save([|| 1]);
  | ^^^^^^^^^^^^
`

exports[`tests/errors.test.js > TAP > an invisible character 1`] = `
let a​ = 1;
────────
error[E0104]: the invisible character U+200B cannot stand outside a string or a comment
 --> main.reid:1:6
  |
1 | let a​ = 1;
  |      ^
  = help: remove it
`

exports[`tests/errors.test.js > TAP > an operator that exists 1`] = `
impl binop (a: i32) + (b: i32) -> i32 { 0 }
────────
error[E0314]: \`i32\` and \`i32\` already have \`+\`
 --> main.reid:1:21
  |
1 | impl binop (a: i32) + (b: i32) -> i32 { 0 }
  |                     ^
`

exports[`tests/errors.test.js > TAP > an unclosed bracket 1`] = `
def f() {
  abs(max(1, 2);
}
────────
error[E0103]: this \`(\` is never closed
 --> main.reid:2:6
  |
2 |   abs(max(1, 2);
  |      ^
  |                - expected \`)\` before this
  = help: add the \`)\` that ends it
`

exports[`tests/errors.test.js > TAP > an unclosed string 1`] = `
print("one);
print("two");
────────
error[E0103]: this string is never closed
 --> main.reid:1:7
  |
1 | print("one);
  |       ^
  = help: add the \`"\` that ends it
`

exports[`tests/errors.test.js > TAP > an unknown opcode 1`] = `
(an unknown opcode)
────────
error[E0804]: this bytecode needs a newer Reid: it has the unknown opcode 0xee
  = help: update Reid, or compile the source again with this version
`

exports[`tests/errors.test.js > TAP > and 1`] = `
if true and false { }
────────
error[E0101]: \`and\` has no meaning here
 --> main.reid:1:9
  |
1 | if true and false { }
  |         ^^^
  = help: write \`&&\` for "and"
`

exports[`tests/errors.test.js > TAP > arguments that disagree on a type parameter 1`] = `
def same<T: Eq>(a: T, b: T) -> boolean { a == b }
same("a", 'b');
same(1i32, 2.5);
────────
error[E0301]: expected \`string\`, but found \`char\`
 --> main.reid:2:11
  |
2 | same("a", 'b');
  |      --- this makes \`T\` \`string\`
  |           ^^^ for \`b\` of \`same\`
  = help: put it in a format string: \`f"{'b'}"\`

error[E0301]: expected \`i32\`, but found a decimal (\`f32\`)
 --> main.reid:3:12
  |
3 | same(1i32, 2.5);
  |      ---- this makes \`T\` \`i32\`
  |            ^^^ for \`b\` of \`same\`
  = help: they must have one type: write \`f64(1i32)\`
`

exports[`tests/errors.test.js > TAP > assignment without let 1`] = `
count = 1;
────────
error[E0201]: there is no variable \`count\` here
 --> main.reid:1:1
  |
1 | count = 1;
  | ^^^^^
  = help: to declare it, write \`let count = …;\`
`

exports[`tests/errors.test.js > TAP > before its let 1`] = `
print(name);
let name = "a";
────────
error[E0201]: \`name\` is used before it is declared
 --> main.reid:1:7
  |
1 | print(name);
  |       ^^^^
2 | let name = "a";
  |     ---- declared here
  = help: a variable is visible from the end of its \`let\`: declare it earlier
`

exports[`tests/errors.test.js > TAP > braces in a plain string 1`] = `
let name = "Ann";
print("Hello, {name}!");
────────
warning[E0320]: \`{name}\` stays as it is, as this is no format string
 --> main.reid:2:15
  |
2 | print("Hello, {name}!");
  |               ^^^^^^
  = help: to put the value in, write \`f\` before the opening quote
`

exports[`tests/errors.test.js > TAP > break outside a loop 1`] = `
break;
────────
error[E0403]: \`break\` is not inside a loop
 --> main.reid:1:1
  |
1 | break;
  | ^^^^^
`

exports[`tests/errors.test.js > TAP > called too early 1`] = `
show();
let x = 5;
def show() { print("" + x); }
────────
error[E0205]: this call of \`show\` could use \`x\` before its \`let\` has run
 --> main.reid:1:1
  |
1 | show();
  | ^^^^^^
2 | let x = 5;
  |     - \`x\` gets its value here
  = help: move the call after the \`let\`, or pass the value as an argument
`

exports[`tests/errors.test.js > TAP > chatty 1`] = `
while true { print("Are we there yet? Are we there yet? Are we there yet?"); }
────────
error[E0705]: the script wrote more than its limit of 1,000 bytes
 --> main.reid:1:14
  |
1 | while true { print("Are we there yet? Are we there yet? Are we there yet?"); }
  |              ^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^
`

exports[`tests/errors.test.js > TAP > console 1`] = `
console.log("a");
────────
error[E0201]: there is no variable \`console\` here
 --> main.reid:1:1
  |
1 | console.log("a");
  | ^^^^^^^
  = help: write \`print("text");\`
`

exports[`tests/errors.test.js > TAP > declared twice 1`] = `
let five = 5;
let five = 6;
────────
error[E0204]: \`five\` is already declared in this block
 --> main.reid:2:5
  |
1 | let five = 5;
  |     ---- first declared here
2 | let five = 6;
  |     ^^^^
  = help: to change it, leave out \`let\`: \`five = 6;\`
`

exports[`tests/errors.test.js > TAP > division by zero, with a stack 1`] = `
def ratio(a: i32, b: i32) -> i32 { return a / b; }
def report() { print("" + ratio(7, 0)); }
report();
────────
error[E0602]: division by zero: 7 / 0
 --> main.reid:1:43
  |
1 | def ratio(a: i32, b: i32) -> i32 { return a / b; }
  |                                           ^^^^^
  = stack: innermost call first
      in ratio at main.reid:1:43
      in report at main.reid:2:27
      in the top level at main.reid:3:1
`

exports[`tests/errors.test.js > TAP > elif 1`] = `
if true { } elif false { }
────────
error[E0101]: \`elif\` has no meaning here
 --> main.reid:1:13
  |
1 | if true { } elif false { }
  |             ^^^^
  = help: write \`else if\`
`

exports[`tests/errors.test.js > TAP > else after a semicolon 1`] = `
if true { }; else { }
────────
error[E0101]: this \`else\` has no \`if\` before it
 --> main.reid:1:14
  |
1 | if true { }; else { }
  |              ^^^^
  = help: \`else\` comes straight after the \`}\` of an \`if\`, with no \`;\` between
`

exports[`tests/errors.test.js > TAP > endless 1`] = `
while true { }
────────
error[E0702]: the script took more than its limit of 1,000,000 steps
 --> main.reid:1:1
  |
1 | while true { }
  | ^^^^^^^^^^^^^^
`

exports[`tests/errors.test.js > TAP > ever larger types 1`] = `
def grow<T>(x: T) { grow([x]); }
struct Nest<T> { inner: Nest<T[]>[] }
────────
error[E0323]: \`grow\` needs itself at ever larger types
 --> main.reid:1:21
  |
1 | def grow<T>(x: T) { grow([x]); }
  |                     ^^^^^^^^^ this is for \`T[]\`
  = note: each list of type arguments gets an instance of its own, so there would be no end of them
  = help: pass the type parameter on as it is, or put the nesting in an \`enum\` that holds its own kind

error[E0323]: \`Nest\` needs itself at ever larger types
 --> main.reid:2:25
  |
2 | struct Nest<T> { inner: Nest<T[]>[] }
  |                         ^^^^^^^^^^^ this is for \`Nest<T[]>[]\`
  = note: each list of type arguments gets an instance of its own, so there would be no end of them
  = help: pass the type parameter on as it is, or put the nesting in an \`enum\` that holds its own kind
`

exports[`tests/errors.test.js > TAP > extern 1`] = `
extern fn puts(text: *char);
────────
error[E0112]: \`extern\` functions are left out of Reid, as they would let a script out of its sandbox
 --> main.reid:1:1
  |
1 | extern fn puts(text: *char);
  | ^^^^^^
  = note: a script reaches the outside only through host functions, which the embedding program passes in
`

exports[`tests/errors.test.js > TAP > for with let and of 1`] = `
for (let x of [1]) { }
────────
error[E0101]: \`of\` has no meaning here
 --> main.reid:1:12
  |
1 | for (let x of [1]) { }
  |            ^^
  = help: write \`for x in xs { … }\`
`

exports[`tests/errors.test.js > TAP > for with parentheses and in 1`] = `
for (x in [1]) { }
────────
error[E0101]: \`in\` has no meaning here
 --> main.reid:1:8
  |
1 | for (x in [1]) { }
  |        ^^
  = help: this loop takes no parentheses: \`for x in xs { … }\`
`

exports[`tests/errors.test.js > TAP > format version 2 1`] = `
(format version 2)
────────
error[E0804]: this bytecode needs a newer Reid: it has format version 2, and this one reads up to 1
  = help: update Reid, or compile the source again with this version
`

exports[`tests/errors.test.js > TAP > function for def 1`] = `
function add(a: i32, b: i32) -> i32 { return a + b; }
────────
error[E0101]: \`function\` has no meaning here
 --> main.reid:1:1
  |
1 | function add(a: i32, b: i32) -> i32 { return a + b; }
  | ^^^^^^^^
  = help: declare a function with \`def\`: \`def add(a: i32, b: i32) -> i32 { … }\`
`

exports[`tests/errors.test.js > TAP > greedy 1`] = `
let all: string[] = [];
while true { push(all, join(u8[1000](), " ")); }
────────
error[E0703]: the script needs more than its limit of 100,000 bytes of memory
 --> main.reid:2:24
  |
2 | while true { push(all, join(u8[1000](), " ")); }
  |                        ^^^^^^^^^^^^^^^^^^^^^
`

exports[`tests/errors.test.js > TAP > half a file 1`] = `
(half a file)
────────
error[E0802]: this bytecode is truncated: it has 40 of its 120 bytes
  = help: copy or compile it again
`

exports[`tests/errors.test.js > TAP > imports 1`] = `
import dice::{rol, secret};
import cards::deal;
//// +
import main::f;
pub fn roll() { }
fn secret() { }
────────
error[E0504]: these modules import each other: main → dice → main
 --> dice.reid:1:8
  |
1 | import main::f;
  |        ^^^^
  = help: move what they share into a third

error[E0502]: \`dice\` has no function, type or constant \`rol\`
 --> main.reid:1:15
  |
1 | import dice::{rol, secret};
  |               ^^^
  = help: did you mean \`roll\`?

error[E0503]: \`secret\` is not \`pub\`, so only its own file can use it
 --> main.reid:1:20
  |
1 | import dice::{rol, secret};
  |                    ^^^^^^
 ::: dice.reid:3:4
  |
3 | fn secret() { }
  |    ------ declared here
  = help: write \`pub fn secret\`

error[E0501]: cannot import \`cards\`: there is no file \`cards.reid\`
 --> main.reid:2:8
  |
2 | import cards::deal;
  |        ^^^^^
`

exports[`tests/errors.test.js > TAP > JSON that does not suit its type 1`] = `
struct Party { sizes: u8[] }
let party: Party = from_json("{\\"sizes\\": [1, 300]}");
────────
error[E0614]: cannot read the JSON in line 1, column 15, at \`sizes[1]\`: 300 is out of range: \`u8\` holds 0 to 255
 --> main.reid:2:20
  |
2 | let party: Party = from_json("{\\"sizes\\": [1, 300]}");
  |                    ^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^
`

exports[`tests/errors.test.js > TAP > Latin-1 1`] = `
(a file in Latin-1)
────────
error[E0100]: this file is not UTF-8: the byte 0xE9 suggests a legacy encoding, such as Windows-1252 or Latin-1
 --> latin.reid:2:11
  |
2 | print("caf�");
  |           ^
  = help: save the file as UTF-8
`

exports[`tests/errors.test.js > TAP > mut 1`] = `
struct P { x: i32 }
impl P { fn shift(&self) { self.x += 1; } }
fn main() {
  let n = 1;
  n = 2;
  let xs = [1, 2];
  xs.push(3);
}
────────
error[E0309]: \`self.x\` cannot be assigned: it is reached through a \`&P\`
 --> main.reid:2:28
  |
2 | impl P { fn shift(&self) { self.x += 1; } }
  |                    ---- this borrow is only for reading
  |                            ^^^^^^
  = help: make it \`&mut self\`

error[E0309]: \`n\` cannot be assigned: it is not \`mut\`
 --> main.reid:5:3
  |
4 |   let n = 1;
  |       - add \`mut\` before this
5 |   n = 2;
  |   ^
  = help: inside \`fn\`, write \`let mut n\`

error[E0207]: \`[i32; 2]\` has no method \`push\`
 --> main.reid:7:6
  |
7 |   xs.push(3);
  |      ^^^^
  = help: its length is fixed; for an array that can grow, give its variable the type \`i32[]\`
`

exports[`tests/errors.test.js > TAP > mutual recursion 1`] = `
def ping(n: i32) { pong(n); }
def pong(n: i32) { ping(n); }
ping(0);
────────
error[E0701]: calls are nested more than 100 deep
 --> main.reid:2:20
  |
2 | def pong(n: i32) { ping(n); }
  |                    ^^^^^^^
  = help: a function that calls itself needs a case in which it does not
  = stack: innermost call first
      in pong at main.reid:2:20
      in ping at main.reid:1:20
      ... the 2 calls above repeat 49 more times
      in the top level at main.reid:3:1
`

exports[`tests/errors.test.js > TAP > no file 1`] = `
(no such file)
────────
error[E0904]: cannot read \`absent.reid\`: there is no such file or folder
`

exports[`tests/errors.test.js > TAP > no overload 1`] = `
def area(side: f32) { }
def area(name: string) { }
area(true);
area(1, 2);
sort([true]);
────────
error[E0306]: no \`area\` takes \`boolean\`
 --> main.reid:3:1
  |
3 | area(true);
  | ^^^^^^^^^^
  = note: there is \`area(side: f32)\`
  = note: there is \`area(name: string)\`

error[E0306]: \`area\` takes 1 argument, but this call gives 2
 --> main.reid:4:1
  |
4 | area(1, 2);
  | ^^^^^^^^^^
  = note: there is \`area(side: f32)\`
  = note: there is \`area(name: string)\`

error[E0306]: no \`sort\` takes \`boolean[]\`
 --> main.reid:5:1
  |
5 | sort([true]);
  | ^^^^^^^^^^^^
  = note: there is \`sort(items: O[])\`, where \`O\` is a type with \`<\`
`

exports[`tests/errors.test.js > TAP > no such cast 1`] = `
let c = 1.5 as char;
────────
error[E0305]: a decimal (\`f32\`) cannot be cast to \`char\`
 --> main.reid:1:9
  |
1 | let c = 1.5 as char;
  |         ^^^^^^^^^^^
  = help: go by way of an integer
`

exports[`tests/errors.test.js > TAP > no type 1`] = `
let a = empty;
let b = [];
let c;
────────
error[E0304]: no use of \`a\` tells its whole type
 --> main.reid:1:5
  |
1 | let a = empty;
  |     ^ it is \`_?\`
  = help: give it a type, like \`let a: i32? = empty;\`

error[E0304]: no use of \`b\` tells its whole type
 --> main.reid:2:5
  |
2 | let b = [];
  |     ^ it is \`_[]\`
  = help: give it a type, like \`let b: i32[] = [];\`

error[E0304]: \`c\` needs a type or a value
 --> main.reid:3:5
  |
3 | let c;
  |     ^
  = help: write \`let c = 0;\` or \`let c: i32;\`
`

exports[`tests/errors.test.js > TAP > no value 1`] = `
let a = print("a");
────────
error[E0303]: \`print("a")\` gives no value
 --> main.reid:1:9
  |
1 | let a = print("a");
  |         ^^^^^^^^^^
  = help: a function gives a value only if it is declared with \`-> T\`
`

exports[`tests/errors.test.js > TAP > not 1`] = `
if not true { }
────────
error[E0101]: \`not\` has no meaning here
 --> main.reid:1:4
  |
1 | if not true { }
  |    ^^^
  = help: write \`!\` for "not"
`

exports[`tests/errors.test.js > TAP > null 1`] = `
let a: i32? = null;
────────
error[E0201]: there is no variable \`null\` here
 --> main.reid:1:15
  |
1 | let a: i32? = null;
  |               ^^^^
  = help: Reid has no null: an optional with no value is \`empty\`
`

exports[`tests/errors.test.js > TAP > operands 1`] = `
let a = 1; let b: i64 = 2; let o: i32? = 1;
a + b;
a + " points";
o * 2;
1 < a < 3;
────────
error[E0302]: \`+\` does not take \`i32\` and \`i64\`
 --> main.reid:2:1
  |
2 | a + b;
  | ^^^^^
  = help: two number types never mix: write \`i64(a)\`

error[E0302]: \`+\` does not take \`i32\` and \`string\`
 --> main.reid:3:1
  |
3 | a + " points";
  | ^^^^^^^^^^^^^
  = help: a string must come first: \`"" + a + " points"\`

error[E0302]: \`*\` does not take \`i32?\` and a number (\`i32\`)
 --> main.reid:4:1
  |
4 | o * 2;
  | ^^^^^
  = help: this may be \`empty\`: write \`unwrap o\` if it cannot be, or give it a fallback with \`??\`

error[E0302]: \`<\` does not take \`boolean\` and a number (\`i32\`)
 --> main.reid:5:1
  |
5 | 1 < a < 3;
  | ^^^^^^^^^
  = help: comparisons do not chain: write \`a < b && b < c\`
`

exports[`tests/errors.test.js > TAP > print without parentheses 1`] = `
print "a";
────────
error[E0101]: a call needs parentheses
 --> main.reid:1:1
  |
1 | print "a";
  | ^^^^^
  = help: write \`print("a");\`
`

exports[`tests/errors.test.js > TAP > rows that are one array 1`] = `
let grid = [[0, 0]; 2];
────────
warning[E0317]: all 2 elements are one array, so a change through one shows in all
 --> main.reid:1:12
  |
1 | let grid = [[0, 0]; 2];
  |            ^^^^^^^^^^^
  = note: with a written length, \`[0, 0]\` is evaluated once
  = help: to make each on its own, in an array that can grow, write \`[[0, 0]; (2)]\`
`

exports[`tests/errors.test.js > TAP > saved values that no longer fit 1`] = `
(saved values that no longer fit)
────────
error[E1001]: 3 saved values would be lost
  = note: \`party[0].hat\`: \`Hero\` has no such field
  = note: \`party[1].level\`: \`u8\` cannot hold the number 300
  = note: \`gold\`: the script has no such saved variable
  = help: change the script back, or allow the loss: \`allowLoss: true\` for a host, \`--allow-loss\` for the command
`

exports[`tests/errors.test.js > TAP > saved variables of version 2 1`] = `
(saved variables of version 2)
────────
error[E1003]: the saved variables need a newer Reid: they have version 2, and this one reads up to 1
  = help: update Reid
`

exports[`tests/errors.test.js > TAP > saved variables that are still text 1`] = `
(saved variables that are still text)
────────
error[E1002]: the saved variables are damaged: they are the string "{\\"version\\":1}", and not what \`save\` gives
`

exports[`tests/errors.test.js > TAP > saved where it cannot stand 1`] = `
def f() { saved let a = 1; }
saved let (b, c) = (1, 2);
saved let act = |x: i32| x;
saved const D = 1;
saved gold = 5;
────────
error[E0208]: \`saved let\` stands only at the top level of a file
 --> main.reid:1:11
  |
1 | def f() { saved let a = 1; }
  |           ^^^^^
  = help: move it there

error[E0208]: \`saved let\` takes one name
 --> main.reid:2:11
  |
2 | saved let (b, c) = (1, 2);
  |           ^^^^^^
  = help: a value is saved under its name, so give each its own \`saved let\`

error[E0310]: \`act\` cannot be saved, as there is a function or a borrow in \`fn(i32) -> i32\`
 --> main.reid:3:11
  |
3 | saved let act = |x: i32| x;
  |           ^^^
  = help: code may be edited between runs, so save data that tells which function is meant, such as an \`enum\`

error[E0101]: a \`const\` cannot be \`saved\`
 --> main.reid:4:1
  |
4 | saved const D = 1;
  | ^^^^^
  = help: write \`saved let\`

error[E0101]: \`saved\` stands before a \`let\`
 --> main.reid:5:1
  |
5 | saved gold = 5;
  | ^^^^^
  = help: write \`saved let gold\`
`

exports[`tests/errors.test.js > TAP > source given to load 1`] = `
(source given to load)
────────
error[E0801]: this is not Reid bytecode
  = help: \`reidc\` makes bytecode from source
`

exports[`tests/errors.test.js > TAP > spacing 1`] = `
let a:i32=5;
────────
warning[E0108]: the \`=\` of a \`let\` has a space on both sides
 --> main.reid:1:10
  |
1 | let a:i32=5;
  |          ^
  = help: write \`let a: i32 = 5;\`
`

exports[`tests/errors.test.js > TAP > tabs, wide characters and controls 1`] = `
	let 名前 = "🎲[31m";	print(名前 + missing);
────────
error[E0201]: there is no variable \`missing\` here
 --> main.reid:1:31
  |
1 |     let 名前 = "🎲[31m";    print(名前 + missing);
  |                                          ^^^^^^^
`

exports[`tests/errors.test.js > TAP > text in single quotes 1`] = `
print('hello');
────────
error[E0106]: a char literal holds exactly one char, but this has 5
 --> main.reid:1:7
  |
1 | print('hello');
  |       ^^^^^^^
  = help: for text, use double quotes: \`"hello"\`
`

exports[`tests/errors.test.js > TAP > the source ends 1`] = `
let a =
────────
error[E0101]: expected a value after \`=\`, but the source ends
 --> main.reid:1:8
  |
1 | let a =
  |        ^
`

exports[`tests/errors.test.js > TAP > the usual fixes 1`] = `
let n = 5;
print(n);
print(n + 1);
let parsed: i32 = "5" as i32;
let wide: i64 = n;
if n { }
let c: char = "a";
let whole: i32 = 2.5;
────────
error[E0301]: expected \`string\`, but found \`i32\`
 --> main.reid:2:7
  |
2 | print(n);
  |       ^ for \`text\` of \`print\`
  = help: put it in a format string: \`f"{n}"\`

error[E0301]: expected \`string\`, but found \`i32\`
 --> main.reid:3:7
  |
3 | print(n + 1);
  |       ^^^^^ for \`text\` of \`print\`
  = help: put it in a format string: \`f"{n + 1}"\`

error[E0301]: expected \`i32\`, but found \`i32?\`
 --> main.reid:4:19
  |
4 | let parsed: i32 = "5" as i32;
  |                   ^^^^^^^^^^
  = help: this may be \`empty\`: write \`unwrap "5" as i32\` if it cannot be, or give it a fallback with \`??\`

error[E0301]: expected \`i64\`, but found \`i32\`
 --> main.reid:5:17
  |
5 | let wide: i64 = n;
  |                 ^
  = help: convert it: \`i64(n)\`

error[E0301]: expected \`boolean\`, but found \`i32\`
 --> main.reid:6:4
  |
6 | if n { }
  |    ^ a condition is a \`boolean\`
  = help: compare it: \`n != 0\`

error[E0301]: expected \`char\`, but found \`string\`
 --> main.reid:7:15
  |
7 | let c: char = "a";
  |               ^^^
  = help: a char stands in single quotes: \`'a'\`

error[E0301]: expected \`i32\`, but found a decimal (\`f32\`)
 --> main.reid:8:18
  |
8 | let whole: i32 = 2.5;
  |                  ^^^
  = help: a fraction is never dropped by itself: write \`i32(round(2.5))\`, or \`i32(2.5)\` to cut it off
`

exports[`tests/errors.test.js > TAP > too large 1`] = `
u8[3000000000]();
────────
error[E0608]: an array of length 3000000000 is too large to make
 --> main.reid:1:1
  |
1 | u8[3000000000]();
  | ^^^^^^^^^^^^^^^^
  = note: the longest that can be made has a length of 268,435,456
`

exports[`tests/errors.test.js > TAP > too many errors 1`] = `
(1,002 unknown names)
────────
error[E0113]: 2 more not shown: a run reports up to 1,000 errors and as many warnings
`

exports[`tests/errors.test.js > TAP > triple equals 1`] = `
if 1 === 2 { }
────────
error[E0101]: Reid has no \`===\`
 --> main.reid:1:8
  |
1 | if 1 === 2 { }
  |        ^
  = help: write \`==\`
`

exports[`tests/errors.test.js > TAP > two uses that disagree 1`] = `
let xs = [];
xs.push("a");
xs.push(1);
let best = empty;
best = 1;
let text: string? = best;
let seen = {};
seen.insert('c');
seen["c"] = 1;
────────
error[E0301]: expected \`string\`, but found a number (\`i32\`)
 --> main.reid:3:9
  |
2 | xs.push("a");
  |         --- this use made \`xs\` \`string[]\`
3 | xs.push(1);
  |         ^ for \`item\` of \`push\`
  = help: put it in a format string: \`f"{1}"\`

error[E0301]: expected \`string?\`, but found \`i32?\`
 --> main.reid:6:21
  |
5 | best = 1;
  |        - this use made \`best\` \`i32?\`
6 | let text: string? = best;
  |                     ^^^^

error[E0302]: only an array, a string or a map can be indexed, but this is \`Set<char>\`
 --> main.reid:9:1
  |
8 | seen.insert('c');
  | ---- this use made \`seen\` \`Set<char>\`
  |             --- this use made \`seen\` \`Set<char>\`
9 | seen["c"] = 1;
  | ^^^^
  = help: ask it with \`.contains(key)\`
`

exports[`tests/errors.test.js > TAP > unwrap of empty 1`] = `
let n = unwrap "x" as i32;
────────
error[E0603]: cannot unwrap: this \`i32?\` is \`empty\`
 --> main.reid:1:9
  |
1 | let n = unwrap "x" as i32;
  |         ^^^^^^^^^^^^^^^^^
  = help: test it first with \`?\`, as in \`if value? { … }\`
`

exports[`tests/errors.test.js > TAP > var for let 1`] = `
var x = 5;
────────
error[E0101]: \`var\` has no meaning here
 --> main.reid:1:1
  |
1 | var x = 5;
  | ^^^
  = help: declare a variable with \`let\`: \`let x = 5;\`
`

exports[`tests/errors.test.js > TAP > what is no default 1`] = `
let level = 1;
const ITEMS = ["rope"];
struct Hero { health: i32 = random(1, 6), level: i32 = level }
def area(w: i32, h: i32 = w) { }
────────
error[E0324]: a default is made of literals, variants, operators and \`const\`s, and \`random(1, 6)\` is a call
 --> main.reid:3:29
  |
3 | struct Hero { health: i32 = random(1, 6), level: i32 = level }
  |                             ^^^^^^^^^^^^
  = help: make it an optional with the default \`empty\`, and work the value out where it is used, after \`??\`

error[E0324]: a default is made of literals, variants, operators and \`const\`s, and \`level\` is no \`const\`
 --> main.reid:3:56
  |
1 | let level = 1;
  |     ----- declared here
...
3 | struct Hero { health: i32 = random(1, 6), level: i32 = level }
  |                                                        ^^^^^
  = help: make it an optional with the default \`empty\`, and work the value out where it is used, after \`??\`

error[E0324]: a default is made of literals, variants, operators and \`const\`s, and \`w\` is no \`const\`
 --> main.reid:4:27
  |
4 | def area(w: i32, h: i32 = w) { }
  |                           ^
  = help: make it an optional with the default \`empty\`, and work the value out where it is used, after \`??\`
`

exports[`tests/errors.test.js > TAP > xor next to or 1`] = `
let a = 1 | 2 ^ 3;
────────
error[E0109]: \`^\` next to \`|\` needs parentheses
 --> main.reid:1:15
  |
1 | let a = 1 | 2 ^ 3;
  |               ^
  = help: say which goes first: \`(a ^ b) | c\` or \`a ^ (b | c)\`
`
