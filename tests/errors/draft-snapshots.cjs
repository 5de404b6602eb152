/* IMPORTANT
 * This snapshot file is auto-generated, but designed for humans.
 * It should be checked into source control and tracked carefully.
 * Re-generate by setting TAP_SNAPSHOT=1 and running tests.
 * Make sure to inspect the output below.  Do not ignore changes!
 */
'use strict'
exports[`tests/fixes.test.js > TAP > each has one error, and these fixes 1`] = `
let hp = 5; print("hp: " + hp - 1);
  E0302 \`-\` does not take \`string\` and a number (\`i32\`)
  = \`+\` has already joined what is before this; write \`(hp - 1)\`
  → let hp = 5; print("hp: " + (hp - 1));

let hp = 5; print("hp: " + hp - 1 - 2 + " left");
  E0302 \`-\` does not take \`string\` and a number (\`i32\`)
  = \`+\` has already joined what is before this; write \`(hp - 1 - 2)\`
  → let hp = 5; print("hp: " + (hp - 1 - 2) + " left");

print("-" * 10);
  E0302 \`*\` does not take \`string\` and a number (\`i32\`)
  = to repeat a string, write \`"-".repeat(10)\`
  → print("-".repeat(10));

print(10 * "-");
  E0302 \`*\` does not take a number (\`i32\`) and \`string\`
  = to repeat a string, write \`"-".repeat(10)\`
  → print(repeat("-", 10));

let s = 0.0; let w: f64 = 1; s += w;
  E0302 \`+\` does not take \`f32\` and \`f64\`
  = give \`s\` that type: \`let s: f64\`
  → let s: f64 = 0.0; let w: f64 = 1; s += w;
  → let s = 0.0; let w: f64 = 1; s += f32(w);

let s: f32 = 0.0; let w: f64 = 1; s += w;
  E0302 \`+\` does not take \`f32\` and \`f64\`
  = two number types never mix: write \`f32(w)\`
  → let s: f32 = 0.0; let w: f64 = 1; s += f32(w);

let s = 0.0; let w: f64 = 1; s = s + w;
  E0302 \`+\` does not take \`f32\` and \`f64\`
  = declare \`s\` with \`f64\`, so that it is exact from the start
  → let s: f64 = 0.0; let w: f64 = 1; s = s + w;

let xs = [1, "a"];
  E0301 expected a number (\`i32\`), but found \`string\`
  = the elements of an array have one type
  = for values of several types, use a tuple or an \`enum\`

struct G { n: i32 } let gs = [G { n: 1 }]; for g in gs { g.n++; }
  E0309 \`g.n\` cannot be changed: \`g\` is a loop variable
  = to change the original, write \`&mut\` after \`in\`
  → struct G { n: i32 } let gs = [G { n: 1 }]; for g in &mut gs { g.n++; }

struct G { n: i32 } fn f() { let gs = [G { n: 1 }]; for g in gs { g.n++; } }
  E0309 \`g.n\` cannot be changed: \`g\` is a loop variable
  = to change the original, write \`&mut\` after \`in\`
  → struct G { n: i32 } fn f() { let mut gs = [G { n: 1 }]; for g in &mut gs { g.n++; } }

for i in 0..3 { i++; }
  E0309 \`i\` cannot be changed: it is a loop variable
  = only an array's elements and a map's values can be changed through a loop, as in \`for (key, value) in &mut map\`; here, change a copy in a \`let\` of its own

let o: i32? = 1; let n = if o? { o + 1 } else { 0 };
  E0302 \`+\` does not take \`i32?\` and a number (\`i32\`)
  = a test leaves it an optional: write \`if let some o = o\` to get its content
  → let o: i32? = 1; let n = if let some o = o { o + 1 } else { 0 };
  → let o: i32? = 1; let n = if o? { unwrap o + 1 } else { 0 };

let o: i32? = 1; let n = o + 1;
  E0302 \`+\` does not take \`i32?\` and a number (\`i32\`)
  = this may be \`empty\`: write \`unwrap o\` if it cannot be, or give it a fallback with \`??\`
  → let o: i32? = 1; let n = unwrap o + 1;

let o: i32? = 1; let n = o.unwrap() + 1;
  E0101 \`unwrap\` is no method
  = it stands before the optional: \`unwrap o\`
  → let o: i32? = 1; let n = unwrap o + 1;

let o: string? = "a"; print(o.unwrap().upper());
  E0101 \`unwrap\` is no method
  = it stands before the optional: \`unwrap o\`
  → let o: string? = "a"; print((unwrap o).upper());

let o: i32? = 1; let n = o.unwrap_or(0) * 2;
  E0207 \`i32?\` has no method \`unwrap_or\`
  = write \`x ?? fallback\`
  → let o: i32? = 1; let n = (o ?? 0) * 2;

let o: i32? = 1; if o.is_none() { }
  E0207 \`i32?\` has no method \`is_none\`
  = write \`x == empty\`
  → let o: i32? = 1; if o == empty { }

let o: i32? = Some(1);
  E0202 there is no function \`Some\` here
  = write \`some x\`, or just the value where an optional is expected
  → let o: i32? = some 1;

let o: i32? = None;
  E0201 there is no variable \`None\` here
  = Reid has no null: an optional with no value is \`empty\`
  → let o: i32? = empty;

let o: i32? = 1; if let Some(n) = o { print(f"{n}"); }
  E0101 \`Some\` has no meaning here
  = the pattern for the content of an optional is \`some x\`
  → let o: i32? = 1; if let some n = o { print(f"{n}"); }

let o: i32? = 1; match o { some n => print(f"{n}"), None => print("no") }
  E0318 as a pattern, \`None\` is a new name for any value
  = Reid has no null: an optional with no value is \`empty\`
  → let o: i32? = 1; match o { some n => print(f"{n}"), empty => print("no") }

def f() -> i32? { 1 } def g() -> i32? { let v = f()?; return v + 1; }
  E0302 \`+\` does not take \`boolean\` and a number (\`i32\`)
  = \`?\` only tests an optional; to pass \`empty\` on, write \`?? return empty\`
  → def f() -> i32? { 1 } def g() -> i32? { let v = f() ?? return empty; return v + 1; }
  → def f() -> i32? { 1 } def g() -> i32? { let v = unwrap f(); return v + 1; }

def f() -> i32? { 1 } def g() -> i32? { return f()? + 1; }
  E0302 \`+\` does not take \`boolean\` and a number (\`i32\`)
  = \`?\` only tests an optional; to pass \`empty\` on, write \`?? return empty\`
  → def f() -> i32? { 1 } def g() -> i32? { return (f() ?? return empty) + 1; }
  → def f() -> i32? { 1 } def g() -> i32? { return unwrap f() + 1; }

def f() -> i32 { 1 } def g() -> i32 { f()? }
  E0302 \`?\` takes an optional, but this is \`i32\`
  = leave out \`?\`: an error passes on by itself, until a \`try\` catches it
  → def f() -> i32 { 1 } def g() -> i32 { f() }

def f() { } def g() { f()?; }
  E0302 \`?\` takes an optional, but this is no value
  = leave out \`?\`: an error passes on by itself, until a \`try\` catches it
  → def f() { } def g() { f(); }

struct P { x: i32 } let o: P? = empty; let x = o.x;
  E0206 \`P?\` has no field \`x\`
  = this may be \`empty\`: write \`(unwrap o)\` if it cannot be, or give it a fallback with \`??\`
  → struct P { x: i32 } let o: P? = empty; let x = (unwrap o).x;

let xs: Vec<i32> = [];
  E0310 \`Vec\` takes no types in \`<…>\`
  = an array that can grow is written \`T[]\`
  → let xs: i32[] = [];

let o: Option<i32> = empty;
  E0310 \`Option\` takes no types in \`<…>\`
  = an optional is written \`T?\`
  → let o: i32? = empty;

let m: HashMap<string, i32> = {};
  E0310 \`HashMap\` takes no types in \`<…>\`
  = write \`Map<K, V>\`
  → let m: Map<string, i32> = {};

let m: Map<string, i32> = HashMap::new();
  E0203 there is no \`HashMap::new\`
  = an empty map or set is \`{}\`
  → let m: Map<string, i32> = {};

let xs: i32[] = Vec::new();
  E0203 there is no \`Vec::new\`
  = an empty array is \`[]\`
  → let xs: i32[] = [];

let m = new Map();
  E0101 \`new\` has no meaning here
  = an empty map or set is \`{}\`, with its type: \`let m: Map<string, i32> = {};\`
  → let m = {};
    then E0304 no use of \`m\` tells its whole type

let m: Map<string, i32> = new Map();
  E0101 \`new\` has no meaning here
  = an empty map or set is \`{}\`, with its type: \`let m: Map<string, i32> = {};\`
  → let m: Map<string, i32> = {};

let m = new Map<string, i32>();
  E0101 \`new\` has no meaning here
  = an empty map or set is \`{}\`, with its type on the variable
  → let m: Map<string, i32> = {};

let xs = vec![1, 2]; xs.push(3);
  E0112 macros are left out of Reid, as they would let a script out of its sandbox
  = a script reaches the outside only through host functions, which the embedding program passes in
  = an array is written \`[1, 2, 3]\`, with no \`vec!\`
  → let xs = [1, 2]; xs.push(3);

def f(a, b) { return a + b; } f(1, 2);
  E0101 \`a\` needs a type
  = write it like \`a: i32\`

let ys = [1].map((x) => x + 1);
  E0101 \`=>\` has no meaning here
  = a closure is written \`|a, b| a + b\`
  → let ys = [1].map(|x| x + 1);

let ys = [1].map(x => x + 1);
  E0101 \`=>\` has no meaning here
  = a closure is written \`|a, b| a + b\`
  → let ys = [1].map(|x| x + 1);

let f = () => 1;
  E0101 \`=>\` has no meaning here
  = a closure is written \`|a, b| a + b\`
  → let f = || 1;

let f = (a: i32, b: i32) => { return a + b; }; f(1, 2);
  E0101 \`=>\` has no meaning here
  = a closure is written \`|a, b| a + b\`
  → let f = |a: i32, b: i32| { return a + b; }; f(1, 2);

let ys = [1].map(lambda x: x + 1);
  E0101 \`lambda\` has no meaning here
  = a closure is written \`|a, b| a + b\`
  → let ys = [1].map(|x| x + 1);

let ys = [1].map(function(x) { x + 1 });
  E0101 \`function\` has no meaning here
  = a closure is written \`|a, b| a + b\`
  → let ys = [1].map(|x| { x + 1 });

throw "bad";
  E0101 a call needs parentheses
  = write \`throw("what went wrong");\`
  → throw("bad");

throw new Error("bad");
  E0101 \`throw\` has no meaning here
  = write \`throw("what went wrong");\`
  → throw("bad");

panic("bad");
  E0202 there is no function \`panic\` here
  = Reid calls it \`throw\`
  → throw("bad");

panic!("bad {}", 1);
  E0112 macros are left out of Reid, as they would let a script out of its sandbox
  = a script reaches the outside only through host functions, which the embedding program passes in
  = write \`throw("what went wrong");\`
  → throw(f"bad {1}");

let n = 1; println!("n is {} and {:?}", n, n + 1);
  E0112 macros are left out of Reid, as they would let a script out of its sandbox
  = a script reaches the outside only through host functions, which the embedding program passes in
  = write \`print(f"n is {n}");\`
  → let n = 1; print(f"n is {n} and {n + 1}");

let i = 0; do { i++; } while i < 3;
  E0101 Reid has no \`do … while\`
  = write \`loop { … }\`, and end its body with \`if !condition { break; }\`
  → let i = 0; loop { i++; if !(i < 3) { break; } }

let i = 0; do { i++; } while (i < 3); print("done");
  E0101 Reid has no \`do … while\`
  = write \`loop { … }\`, and end its body with \`if !condition { break; }\`
  → let i = 0; loop { i++; if !(i < 3) { break; } } print("done");

'outer: for i in 0..3 { break; }
  E0101 a loop has no label in Reid
  = to leave several loops, put them in a function and \`return\`, or set a variable and test it

outer: for i in 0..3 { break; }
  E0101 a loop has no label in Reid
  = to leave several loops, put them in a function and \`return\`, or set a variable and test it

for i in 0..3 { break outer; }
  E0101 a loop has no label in Reid
  = to leave several loops, put them in a function and \`return\`, or set a variable and test it

let s = "abc"; print(s[1:3]);
  E0101 an index cannot be a range
  = for a part, write \`xs.slice(start, end)\`
  → let s = "abc"; print(s.slice(1, 3));

let s = "abc"; print(s[1..]);
  E0101 an index cannot be a range
  = for a part, write \`xs.slice(start, end)\`
  → let s = "abc"; print(s.slice(1));

let s = "abc"; print(s[:2]);
  E0101 an index cannot be a range
  = for a part, write \`xs.slice(start, end)\`
  → let s = "abc"; print(s.slice(0, 2));

let a = [1]; let x = 1; if x in a { }
  E0101 \`in\` has no meaning here
  = write \`a.contains(x)\`
  → let a = [1]; let x = 1; if a.contains(x) { }

let a = [1]; if 1 not in a { }
  E0101 \`not\` has no meaning here
  = write \`!a.contains(1)\`
  → let a = [1]; if !a.contains(1) { }

let a = [1]; let n = #a + 1;
  E0104 \`#\` cannot stand outside a string or a comment
  = for a length, write \`len(x)\`
  → let a = [1]; let n = len(a) + 1;

-- don't (do) this⏎print("a");
  E0101 \`--\` does not start a comment
  = a comment starts with \`//\`
  → // don't (do) this⏎print("a");

print("a"); -- a note
  E0101 \`--\` does not start a comment
  = a comment starts with \`//\`
  → print("a"); // a note

# it's a note⏎print("a");
  E0104 \`#\` cannot stand outside a string or a comment
  = a comment starts with \`//\`
  → // it's a note⏎print("a");

#[derive(Debug)]⏎struct P { x: i32 }
  E0104 \`#\` cannot stand outside a string or a comment
  = Reid has no attributes, and needs none to compare, copy or show a value
  → ⏎struct P { x: i32 }

let d = '7' - '0';
  E0302 \`-\` does not take \`char\` and \`char\`
  = a char is no number; for its code, write \`i32('7') - i32('0')\`
  → let d = i32('7') - i32('0');

struct P { x: i32 } impl P { fn new() -> P { P { x: 1 } } } let p = P.new();
  E0201 there is no variable \`P\` here
  = \`P\` is a type, and \`::\` follows a type: \`P::…\`
  → struct P { x: i32 } impl P { fn new() -> P { P { x: 1 } } } let p = P::new();

struct P { x: i32 } impl P { fn get(&self) -> i32 { x } }
  E0201 there is no variable \`x\` here
  = it is a field: write \`self.x\`
  → struct P { x: i32 } impl P { fn get(&self) -> i32 { self.x } }

struct P { x: i32 } impl P { fn get(&self) -> i32 { this.x } }
  E0201 there is no variable \`this\` here
  = write \`self\`, and make it the first parameter
  → struct P { x: i32 } impl P { fn get(&self) -> i32 { self.x } }

struct P { x: i32 } impl P { fn a(&self) { } fn b(&self) { a(); } }
  E0202 there is no function \`a\` here
  = it is in \`impl\`: write \`self.a(…)\`
  → struct P { x: i32 } impl P { fn a(&self) { } fn b(&self) { self.a(); } }

enum C { Red } let c = C.Red;
  E0201 there is no variable \`C\` here
  = \`C\` is a type, and \`::\` follows a type: \`C::…\`
  → enum C { Red } let c = C::Red;

enum C { Red } let c = Red;
  E0201 there is no variable \`Red\` here
  = a variant is named with its enum: \`C::Red\`
  → enum C { Red } let c = C::Red;

import m; f();
  E0101 a whole module cannot be imported
  = name what this file uses: \`import m::{f, g};\`
  → import m::{f, g}; f();

import m::*; f(); g(1, 2);
  E0101 a whole module cannot be imported
  = name what this file uses: \`import m::{f, g};\`
  → import m::{f, g}; f(); g(1, 2);

import a::m::f; f();
  E0101 an import has one \`::\`
  = a module is a file beside this one, and has none inside it: \`import module::name;\`

import m::f as c; c();
  E0101 an import cannot be renamed
  = import it by its own name; for a type, add \`type Other = Name;\`

from m import f, g; f();
  E0101 \`from\` has no meaning here
  = write \`import shapes::area;\`, or \`import shapes::{area, Point};\`
  → import m::{f, g}; f();

import { f } from "./m"; f();
  E0101 \`from\` has no meaning here
  = write \`import shapes::area;\`, or \`import shapes::{area, Point};\`
  → import m::{ f }; f();

use m::f; f();
  E0101 \`use\` has no meaning here
  = write \`import shapes::area;\`, or \`import shapes::{area, Point};\`
  → import m::f; f();

import m::f; import n::f;
  E0204 \`f\` is already declared with these parameter types
  = there is \`f()\`, from m.reid
  = there is \`f()\`, from n.reid
  = overloads differ in the number or the types of their parameters

import m::g; import n::g; g(1, 1);
  E0307 this call of \`g\` is ambiguous
  = it could be \`g(a: i32, b: i64)\`, from m.reid
  = it could be \`g(a: i64, b: i32)\`, from n.reid
  = give the arguments exact types, with a suffix like \`1i64\` or a variable

struct P { pub x: i32 } let p = P { x: 1 };
  E0101 \`pub\` has no meaning here
  = every field is public: leave out \`pub\`
  → struct P { x: i32 } let p = P { x: 1 };

pub let x = 1;
  E0101 a variable cannot be \`pub\`
  = to offer a value to other files, write \`pub const\`
  → pub const x = 1;

let xs = [];
  E0304 no use of \`xs\` tells its whole type
  = give it a type, like \`let xs: i32[] = [];\`

struct H { hp: i32 } let xs = []; def f() { xs[0].hp += 1; } xs.push(H { hp: 1 });
  E0304 a field needs the type of \`xs[0]\`, and no earlier use has told it
  = give \`xs\` that type: \`let xs: H[]\`
  → struct H { hp: i32 } let xs: H[] = []; def f() { xs[0].hp += 1; } xs.push(H { hp: 1 });

let m = {}; m.set("a", 1);
  E0207 a map or a set has no method \`set\`
  = write \`map[key] = value;\`
  → let m = {}; m["a"] = 1;

let m = {}; m.insert("a", 1);
  E0306 \`insert\` takes 1 argument, but this call gives 2
  = there is \`insert(set: Set<K>, key: K) -> boolean\`, where \`K\` is a type that can be a key
  = write \`map[key] = value;\`
  → let m = {}; m["a"] = 1;

let s = {}; s.add(1);
  E0207 a map or a set has no method \`add\`
  = for a set, Reid calls it \`insert\`
  → let s = {}; s.insert(1);

let c = {}; c["a"] = (c["a"] ?? 0) + 1;
  E0302 \`??\` takes an optional on its left, but this is a number (\`i32\`)
  = for what may be missing, write \`.get(…) ?? other\` in place of \`[…]\`
  → let c = {}; c["a"] = (c.get("a") ?? 0) + 1;

let double = |n| n * 2;
  E0304 nothing here says what type \`n\` has
  = write it, like \`|n: i32|\`

print("a".toUpperCase());
  E0207 \`string\` has no method \`toUpperCase\`
  = Reid calls it \`upper\`
  → print("a".upper());

let i = "abc".indexOf("b");
  E0207 \`string\` has no method \`indexOf\`
  = for a string, write \`find\`, which gives an optional
  → let i = "abc".find("b");

let i = [1].indexOf(1);
  E0207 \`i32[]\` has no method \`indexOf\`
  = write \`index_of\`, which gives an optional
  → let i = [1].index_of(1);

if [1].includes(1) { }
  E0207 \`i32[]\` has no method \`includes\`
  = Reid calls it \`contains\`
  → if [1].contains(1) { }

print("abc".substring(1, 2));
  E0207 \`string\` has no method \`substring\`
  = Reid calls it \`slice\`
  → print("abc".slice(1, 2));

let xs = [1]; xs.append(2);
  E0207 \`i32[]\` has no method \`append\`
  = Reid calls it \`push\`
  → let xs = [1]; xs.push(2);

let s: Set<i32> = {}; s.add(2);
  E0207 \`Set<i32>\` has no method \`add\`
  = for a set, Reid calls it \`insert\`
  → let s: Set<i32> = {}; s.insert(2);

let n = [1].length;
  E0206 \`i32[]\` has no field \`length\`
  = write \`[1].len()\`
  → let n = [1].len();

let n = [1].iter().sum();
  E0207 \`i32[]\` has no method \`iter\`
  = leave it out: \`map\`, \`filter\` and the like take an array and give one
  → let n = [1].sum();

print(5.to_string());
  E0207 a number (\`i32\`) has no method \`to_string\`
  = put the value in a format string: \`f"{x}"\`
  → print(f"{5}");

print(str(5));
  E0202 there is no function \`str\` here
  = put the value in a format string: \`f"{x}"\`
  → print(f"{5}");

console.log("a");
  E0201 there is no variable \`console\` here
  = write \`print("text");\`
  → print("a");

let r = Math.floor(2.5);
  E0201 there is no variable \`Math\` here
  = the maths functions stand alone: \`sqrt(x)\`
  → let r = floor(2.5);

function add(a: i32, b: i32) -> i32 { return a + b; } add(1, 2);
  E0101 \`function\` has no meaning here
  = declare a function with \`def\`: \`def add(a: i32, b: i32) -> i32 { … }\`
  → def add(a: i32, b: i32) -> i32 { return a + b; } add(1, 2);

def f(): i32 { return 1; }
  E0101 \`:\` has no meaning here
  = the return type follows an arrow: \`-> i32\`
  → def f() -> i32 { return 1; }

def f(x: number) { }
  E0203 there is no type \`number\`
  = write \`f64\`, or \`i32\` for whole numbers
  → def f(x: f64) { }

def f() -> void { }
  E0203 there is no type \`void\`
  = a function that gives no value has no \`->\`
  → def f() { }

var x = 5; x++;
  E0101 \`var\` has no meaning here
  = declare a variable with \`let\`: \`let x = 5;\`
  → let x = 5; x++;

int x = 5; x++;
  E0101 \`int\` has no meaning here
  = the type follows the name: \`let x: i32 = 5;\`, \`def f(a: i32) -> i32 { … }\`
  → let x: i32 = 5; x++;

x := 5; x++;
  E0101 \`:\` has no meaning here
  = declare a variable with \`let\`: \`let x = 5;\`
  → let x = 5; x++;

lett x = 5; x++;
  E0101 \`lett\` has no meaning here
  = did you mean \`let\`?
  → let x = 5; x++;

x = 5; x++; x++;
  E0201 there is no variable \`x\` here
  = to declare it, write \`let x = …;\`
  → let x = 5; x++; x++;

if true { } elif false { } else { }
  E0101 \`elif\` has no meaning here
  = write \`else if\`
  → if true { } else if false { } else { }

if 1 === 1 { }
  E0101 Reid has no \`===\`
  = write \`==\`
  → if 1 == 1 { }

if 1 ~= 1 { }
  E0104 \`~\` cannot stand outside a string or a comment
  = write \`!=\` for "not equal"
  → if 1 != 1 { }

if true and false { }
  E0101 \`and\` has no meaning here
  = write \`&&\` for "and"
  → if true && false { }

if not true { }
  E0101 \`not\` has no meaning here
  = write \`!\` for "not"
  → if !true { }

if true:⏎  print("a");⏎print("b");
  E0101 \`:\` has no meaning here
  = a body stands in braces: \`if ready { … }\`
  → if true {⏎  print("a");⏎}⏎print("b");

if true then⏎  print("a");⏎end
  E0101 \`then\` has no meaning here
  = a body stands in braces: \`if ready { … }\`
  → if true {⏎  print("a");⏎}

if true then print("a"); end
  E0101 \`then\` has no meaning here
  = a body stands in braces: \`if ready { … }\`
  → if true { print("a"); }

if (true) print("a");
  E0101 expected \`{\` before the body
  = a body stands in braces: \`if ready { … }\`
  → if (true) { print("a"); }

if true⏎  print("a");⏎}
  E0101 expected \`{\` after \`true\`
  = a body stands in braces: \`if ready { … }\`
  → if true {⏎  print("a");⏎}

let x = 1; if x = 2 { }
  E0101 an assignment has no value, so it cannot stand here
  = to compare, write \`==\`
  → let x = 1; if x == 2 { }

let x = 1; if x { }
  E0301 expected \`boolean\`, but found \`i32\`
  = compare it: \`x != 0\`
  → let x = 1; if x != 0 { }

let xs = [1]; if !xs { }
  E0301 expected \`boolean\`, but found \`i32[]\`
  = ask whether it is empty: \`is_empty(xs)\`
  → let xs = [1]; if is_empty(xs) { }

for (x in [1]) { }
  E0101 \`in\` has no meaning here
  = this loop takes no parentheses: \`for x in xs { … }\`
  → for x in [1] { }

for (let x of [1]) { }
  E0101 \`of\` has no meaning here
  = write \`for x in xs { … }\`
  → for x in [1] { }

for let i = 0; i < 3; i++ { }
  E0101 this \`for\` needs parentheses
  = write \`for (let i = 0; i < n; i++) { … }\`
  → for (let i = 0; i < 3; i++) { }

for i, x in [1].enumerate() { }
  E0101 \`,\` has no meaning here
  = a pattern of two stands in parentheses: \`for (a, b) in pairs { … }\`
  → for (i, x) in [1].enumerate() { }

for i in 3 { }
  E0301 \`for\` walks an array, a string, a map, a set or a range, but this is a number (\`i32\`)
  = to count, write \`0..3\`
  → for i in 0..3 { }

let a = 2 ** 3;
  E0302 \`*\` takes a borrow or a box, but this is a number (\`i32\`)
  = Reid has no \`**\`: write \`pow(a, b)\`
  → let a = pow(2, 3);

let a = true ? 1 : 2;
  E0101 Reid has no \`? :\` operator
  = write \`if c { a } else { b }\`
  → let a = if true { 1 } else { 2 };

let a = 1 if true else 2;
  E0101 \`if\` has no meaning here
  = write \`if c { a } else { b }\`
  → let a = if true { 1 } else { 2 };

let a = 1; let ok = 0 < a < 3;
  E0302 \`<\` does not take \`boolean\` and a number (\`i32\`)
  = comparisons do not chain: write \`a < b && b < c\`
  → let a = 1; let ok = 0 < a && a < 3;

let a = .5;
  E0101 a decimal has digits on both sides of its dot
  = write \`0.5\`
  → let a = 0.5;

let a = 5.;
  E0101 a decimal has digits on both sides of its dot
  = write \`5.0\`
  → let a = 5.0;

let a = 1; print(\`a is \${a}\`);
  E0104 \`\`\` cannot stand outside a string or a comment
  = a string stands in double quotes, and a format string holds values: \`f"total: {n}"\`
  → let a = 1; print(f"a is {a}");

print(“hello”);
  E0104 \`“\` (U+201C) cannot stand outside a string or a comment
  = use a straight quote: \`"\`
  → print("hello");

print('hello');
  E0106 a char literal holds exactly one char, but this has 5
  = for text, use double quotes: \`"hello"\`
  → print("hello");

print("C:\\Users\\new");
  E0105 \`\\U\` lacks its hexadecimal digits
  = write it like \`\\U0001F3B2\`, or write \`\\\\\` for a backslash
  → print("C:\\\\Users\\\\new");

print "a";
  E0101 a call needs parentheses
  = write \`print("a");\`
  → print("a");

print(5);
  E0301 expected \`string\`, but found a number (\`i32\`)
  = put it in a format string: \`f"{5}"\`
  → print(f"{5}");

let n = 1; print("n is", n);
  E0306 \`print\` takes 1 argument, but this call gives 2
  = there is \`print(text: string)\`
  = put the values in one text: \`print(f"x is {x}");\`
  → let n = 1; print(f"n is {n}");

print(5 + " points");
  E0302 \`+\` does not take a number (\`i32\`) and \`string\`
  = a string must come first: \`"" + 5 + " points"\`
  → print("" + 5 + " points");

try { } catch (e) { }
  E0101 \`(\` has no meaning here
  = write \`catch e { … }\`
  → try { } catch e { }

struct P { x: i32; y: i32 } let p = P { x: 1, y: 2 };
  E0101 \`;\` has no meaning here
  = fields are parted by \`,\`
  → struct P { x: i32, y: i32 } let p = P { x: 1, y: 2 };

struct P { x: i32 y: i32 } let p = P { x: 1, y: 2 };
  E0101 expected \`,\` after \`i32\`
  = add \`,\` here
  → struct P { x: i32, y: i32 } let p = P { x: 1, y: 2 };

struct P { x: i32 } let p = P { x = 1 };
  E0101 \`=\` has no meaning here
  = a field is given like \`x: 1\`
  → struct P { x: i32 } let p = P { x: 1 };

match 1 { 1 => print("a"); _ => print("b") }
  E0101 \`;\` has no meaning here
  = an arm ends with \`,\`
  → match 1 { 1 => print("a"), _ => print("b") }

match 1 {⏎  1 => print("a")⏎  _ => print("b")⏎}
  E0101 expected \`,\` after \`)\`
  = add \`,\` here
  → match 1 {⏎  1 => print("a"),⏎  _ => print("b")⏎}

enum E { A, B, C } match E::A {⏎  E::A => print("a"),⏎}
  E0405 this \`match\` does not cover \`E::B\`
  = add the arm \`E::B => …\`, or \`_ => …\` for all that is left
  → enum E { A, B, C } match E::A {⏎  E::A => print("a"),⏎  E::B => throw("not handled yet"),⏎}
    then E0405 this \`match\` does not cover \`E::C\`
  → enum E { A, B, C } match E::A {⏎  E::A => print("a"),⏎  _ => throw("not handled yet"),⏎}

switch (1) { case 1: break; }
  E0101 \`switch\` has no meaning here
  = write \`match x { 1 => …, _ => … }\`

class P { x: i32 } let p = P { x: 1 };
  E0101 \`class\` has no meaning here
  = declare a type with \`struct\` or \`enum\`, and its functions with \`impl\`

def f() {⏎  if true {⏎    print("a");⏎  print("b");⏎}⏎f();
  E0103 this \`{\` is never closed
  = add the \`}\` that ends it
  → def f() {⏎  if true {⏎    print("a");⏎  }⏎  print("b");⏎}⏎f();

def f() {⏎  print("a");⏎⏎def g() { }⏎g();
  E0103 this \`{\` is never closed
  = add the \`}\` that ends it
  → def f() {⏎  print("a");⏎}⏎⏎def g() { }⏎g();

def f() {⏎  print("a");⏎  }⏎  print("b");⏎}
  E0101 this \`}\` closes nothing
  = remove it, or add the opening one
  → def f() {⏎  print("a");⏎  ⏎  print("b");⏎}

print(f"{max(1, 2)}"⏎print("b");
  E0103 this \`(\` is never closed
  = add the \`)\` that ends it
  → print(f"{max(1, 2)}");⏎print("b");

if max(1, 2 > 1 {⏎  print("a");⏎}
  E0103 this \`(\` is never closed
  = add the \`)\` that ends it
  → if max(1, 2 > 1) {⏎  print("a");⏎}
    then E0301 expected \`boolean\`, but found a number (\`i32\`)
    then E0301 expected a number (\`i32\`), but found \`boolean\`

let xs = [1, 2);
  E0103 this \`[\` is never closed
  = add the \`]\` that ends it
  → let xs = [1, 2];

let xs = [⏎  (1, 2,⏎  (3, 4),⏎];
  E0103 this \`(\` is never closed
  = add the \`)\` that ends it
  → let xs = [⏎  (1, 2),⏎  (3, 4),⏎];

print("a"));
  E0101 this \`)\` closes nothing
  = remove it, or add the opening one
  → print("a");

print("one);⏎print("two");
  E0103 this string is never closed
  = add the \`"\` that ends it
  → print("one");⏎print("two");

let n = 1; print(f"n is {n");⏎print("two");
  E0103 this \`{\` is never closed
  = a placeholder ends with \`}\` on its own line; for a brace itself, write \`{{\`
  → let n = 1; print(f"n is {n}");⏎print("two");
  → let n = 1; print(f"n is {{n");⏎print("two");

let a = 1⏎let b = a;
  E0102 expected \`;\` after \`1\`
  = add \`;\` here
  → let a = 1;⏎let b = a;

let a =⏎let b = a;
  E0101 expected a value after \`=\`

let a: i32 = 1 + ; let b = a;
  E0101 expected a value, but found \`;\`

fn f() { let n = 1; n = 2; }
  E0309 \`n\` cannot be assigned: it is not \`mut\`
  = inside \`fn\`, write \`let mut n\`
  → fn f() { let mut n = 1; n = 2; }

fn f() { let xs = [1]; xs.push(2); }
  E0207 \`[i32; 1]\` has no method \`push\`
  = its length is fixed; for an array that can grow, give its variable the type \`i32[]\`
  → fn f() { let xs: i32[] = [1]; xs.push(2); }

struct P { x: i32 } impl P { fn f(&self) { self.x = 1; } }
  E0309 \`self.x\` cannot be assigned: it is reached through a \`&P\`
  = make it \`&mut self\`
  → struct P { x: i32 } impl P { fn f(&mut self) { self.x = 1; } }

const N = 1; N = 2;
  E0309 \`N\` cannot be assigned: it is a \`const\`
  = declare it with \`let\`
  → let N = 1; N = 2;

let n = 1; let n = 2;
  E0204 \`n\` is already declared in this block
  = to change it, leave out \`let\`: \`n = 2;\`
  → let n = 1; n = 2;

def f() { return "a"; }
  E0402 \`f\` has no return type, so it cannot return a value
  = add \`-> string\` after its parameters, or write \`return;\`
  → def f() -> string { return "a"; }

def f() -> i32 { 1 + 2; }
  E0401 \`f\` must return \`i32\`, but it can end without a value
  = put \`return\` before the last expression, or leave out its \`;\`
  → def f() -> i32 { return 1 + 2; }

def f(n: &mut i32) { } let n = 1; f(n);
  E0301 expected \`&mut i32\`, but found \`i32\`
  = lend it: \`&mut n\`
  → def f(n: &mut i32) { } let n = 1; f(&mut n);

let n = 5; let wide: i64 = n;
  E0301 expected \`i64\`, but found \`i32\`
  = convert it: \`i64(n)\`
  → let n = 5; let wide: i64 = i64(n);
  → let n: i64 = 5; let wide: i64 = n;

let n: i32 = "5";
  E0301 expected \`i32\`, but found \`string\`
  = a number has no quotes: \`5\`
  → let n: i32 = 5;

let n: i32 = 2.5;
  E0301 expected \`i32\`, but found a decimal (\`f32\`)
  = a fraction is never dropped by itself: write \`i32(round(2.5))\`, or \`i32(2.5)\` to cut it off
  → let n: f64 = 2.5;
  → let n: i32 = i32(2.5);

let q = int_div(7, 2);
  E0202 there is no function \`int_div\` here
  = import it: \`import std::int_div;\`
  → import std::int_div;⏎let q = int_div(7, 2);

let a:i32=5;
  E0108 the \`=\` of a \`let\` has a space on both sides
  = write \`let a: i32 = 5;\`
  → let a:i32 = 5;

let n = 1; print("n is {n}");
  E0320 \`{n}\` stays as it is, as this is no format string
  = to put the value in, write \`f\` before the opening quote
  → let n = 1; print(f"n is {n}");

struct L { next: L? }
  E0310 \`L\` contains itself
  = hold it in a box or an array: \`@L?\`, \`L[]\`
  → struct L { next: @L? }

use std::collections::HashMap;⏎let m: Map<i32, i32> = {};
  E0101 \`use\` has no meaning here
  = maps, sets and the built-ins need no import
  → ⏎let m: Map<i32, i32> = {};

let m: Map<i32, i32> = {}; m.insert(1, 2);
  E0207 \`Map<i32, i32>\` has no method \`insert\`
  = write \`map[key] = value;\`
  → let m: Map<i32, i32> = {}; m[1] = 2;

let a = 1; if a == { }
  E0101 expected a value after \`==\`
  = these braces were taken for it

f(a: i32) -> i32 { a } f(1);
  E0101 this function lacks its \`def\`
  = declare a function with \`def\`: \`def add(a: i32, b: i32) -> i32 { … }\`
  → def f(a: i32) -> i32 { a } f(1);

let n = 2; n *= 1.5;
  E0302 \`*\` does not take \`i32\` and a decimal (\`f32\`)
  = give \`n\` that type: \`let n: f64\`; or else, a fraction is never dropped by itself: write \`n = i32(round(f64(n) * 1.5))\`
  → let n: f64 = 2; n *= 1.5;

def half(n: i32) -> i32 { f64(n) / 2 }
  E0301 expected \`i32\`, but found \`f64\`
  = a fraction is never dropped by itself: write \`i32(round(f64(n) / 2))\`, or \`i32(f64(n) / 2)\` to cut it off

let name = ""; print(name || "nobody");
  E0302 \`||\` does not take \`string\` and \`string\`
  = \`||\` takes booleans; to choose a value, write \`if … { … } else { … }\`

def f() { } f(a = 1);
  E0101 an argument has no name in Reid
  = give the values alone, in the order of the parameters; a struct is made like \`Point { x: 1 }\`

let xs = [1]; let ys = xs.sorted(|a| a);
  E0306 \`sorted\` takes 0 arguments, but this call gives 1
  = there is \`sorted(items: O[]) -> O[]\`, where \`O\` is a type with \`<\`
  = to go by a key or a comparison, write \`sorted_by\`
  → let xs = [1]; let ys = xs.sorted_by(|a| a);

def f(s: &string) { } f("a");
  E0301 expected \`&string\`, but found \`string\`
  = only a place can be lent: put this in a variable, or take a plain \`string\`

def id<T>(x: T) -> T { x } let a = id::<i32>(1);
  E0101 type arguments are written only in types
  = leave them out: they come from the arguments, from the type that is wanted, as in \`let x: i32 = …\`, or from a later use
  → def id<T>(x: T) -> T { x } let a = id(1);

def id<T>(x: T) -> T { x } let a = id<i32>(1);
  E0101 type arguments are written only in types
  = leave them out: they come from the arguments, from the type that is wanted, as in \`let x: i32 = …\`, or from a later use
  → def id<T>(x: T) -> T { x } let a = id(1);

def id<T>(x: T) -> T { x } let a = 1 + id<i32>(1) * 2;
  E0101 type arguments are written only in types
  = leave them out: they come from the arguments, from the type that is wanted, as in \`let x: i32 = …\`, or from a later use
  → def id<T>(x: T) -> T { x } let a = 1 + id(1) * 2;

def id<T>(x: T) -> T { x } let a = id<i32[]>([1]);
  E0101 type arguments are written only in types
  = leave them out: they come from the arguments, from the type that is wanted, as in \`let x: i32 = …\`, or from a later use
  → def id<T>(x: T) -> T { x } let a = id([1]);

def two<A, B>(a: A, b: B) { } two<i32, string>(1, "a");
  E0101 type arguments are written only in types
  = leave them out: they come from the arguments, from the type that is wanted, as in \`let x: i32 = …\`, or from a later use
  → def two<A, B>(a: A, b: B) { } two(1, "a");

def none<T>() -> T[] { [] } let a: i32[] = none<i32>();
  E0101 type arguments are written only in types
  = leave them out: they come from the arguments, from the type that is wanted, as in \`let x: i32 = …\`, or from a later use
  → def none<T>() -> T[] { [] } let a: i32[] = none();

struct S<T> { x: T } let s = S<i32> { x: 1 };
  E0101 type arguments are written only in types
  = leave them out: they come from the arguments, from the type that is wanted, as in \`let x: i32 = …\`, or from a later use
  → struct S<T> { x: T } let s = S { x: 1 };

struct S<T> { x: T } impl<T> S<T> { def new(x: T) -> Self { S { x } } } let s = S::<i32>::new(1);
  E0101 type arguments are written only in types
  = leave them out: they come from the arguments, from the type that is wanted, as in \`let x: i32 = …\`, or from a later use
  → struct S<T> { x: T } impl<T> S<T> { def new(x: T) -> Self { S { x } } } let s = S::new(1);

struct S<T> { x: T } impl<T> S<T> { def new(x: T) -> Self { S { x } } } let s = S<i32>::new(1);
  E0101 type arguments are written only in types
  = leave them out: they come from the arguments, from the type that is wanted, as in \`let x: i32 = …\`, or from a later use
  → struct S<T> { x: T } impl<T> S<T> { def new(x: T) -> Self { S { x } } } let s = S::new(1);

let ys = [1].map::<Map<i32, i32>>(|n| n);
  E0101 type arguments are written only in types
  = leave them out: they come from the arguments, from the type that is wanted, as in \`let x: i32 = …\`, or from a later use
  → let ys = [1].map(|n| n);

def less<T: PartialOrd>(a: T, b: T) -> boolean { a < b }
  E0203 there is no bound \`PartialOrd\`
  = Reid calls it \`Ord\`
  → def less<T: Ord>(a: T, b: T) -> boolean { a < b }

def twin<T: Clone>(x: T) -> (T, T) { (x, x) }
  E0203 there is no bound \`Clone\`
  = leave it out: any value can be copied
  → def twin<T>(x: T) -> (T, T) { (x, x) }

def show<T: Display + Ord>(x: T) { }
  E0203 there is no bound \`Display\`
  = leave it out: any value can be shown, with \`f"{x}"\`
  → def show<T: Ord>(x: T) { }

def find<T: Eq + Hash>(x: T) { }
  E0203 there is no bound \`Hash\`
  = Reid calls it \`Key\`
  → def find<T: Eq + Key>(x: T) { }

def less<T extends Ord>(a: T, b: T) -> boolean { a < b }
  E0101 a bound follows a \`:\` in Reid
  = write \`T: Ord\`; the bounds are \`Eq\`, \`Ord\`, \`Key\` and \`Number\`
  → def less<T: Ord>(a: T, b: T) -> boolean { a < b }

def less<T, U: Eq>(a: T, b: T) -> boolean where T: Ord, U: Key { a < b }
  E0101 Reid has no \`where\`
  = a bound stands with its type parameter: \`<T: Ord>\`
  → def less<T: Ord, U: Eq + Key>(a: T, b: T) -> boolean { a < b }

struct S<T> { x: T } impl<T> S<T> where T: Eq { def same(&self) -> boolean { self.x == self.x } }
  E0101 Reid has no \`where\`
  = a bound stands with its type parameter: \`<T: Ord>\`
  → struct S<T> { x: T } impl<T: Eq> S<T> { def same(&self) -> boolean { self.x == self.x } }

def less<T>(a: T, b: T) -> boolean { a < b }
  E0302 \`<\` does not take \`T\` and \`T\`
  = add the bound: \`T: Ord\`
  → def less<T: Ord>(a: T, b: T) -> boolean { a < b }

def sum<T: Eq>(a: T, b: T) -> T { a + b }
  E0302 \`+\` does not take \`T\` and \`T\`
  = add the bound: \`T: Number\`
  → def sum<T: Eq + Number>(a: T, b: T) -> T { a + b }

def zero<T>() -> T { 0 }
  E0301 expected \`T\`, but found a number (\`i32\`)
  = add the bound: \`T: Number\`
  → def zero<T: Number>() -> T { 0 }

def size<T>(x: T) -> T { x.abs() }
  E0207 \`T\` has no method \`abs\`
  = add the bound: \`T: Number\`
  → def size<T: Number>(x: T) -> T { x.abs() }

def order<T>(xs: (T, i32)[]) { xs.sort(); }
  E0322 \`sort\` needs a type with \`<\`, but this is \`(T, i32)\`
  = add the bound: \`T: Ord\`
  → def order<T: Ord>(xs: (T, i32)[]) { xs.sort(); }

def count<T>(xs: T[]) -> i32 { let seen = {}; for x in xs { seen.insert(x); } seen.len() }
  E0310 \`T\` cannot be a key
  = a key is an integer, a \`boolean\`, a \`char\`, a \`string\` or a box, or a tuple, struct, enum, fixed array or optional of those
  = add the bound: \`T: Key\`
  → def count<T: Key>(xs: T[]) -> i32 { let seen = {}; for x in xs { seen.insert(x); } seen.len() }

def twin<T>(x: T) -> T { x.clone() }
  E0207 \`T\` has no method \`clone\`
  = Reid calls it \`copy\`
  → def twin<T>(x: T) -> T { x.copy() }

struct Heap<T: Ord> { items: T[] } impl Heap<T> { def len(&self) -> i32 { self.items.len() } }
  E0203 there is no type \`T\`
  = to make it a type parameter, write \`impl<T: Ord>\`
  → struct Heap<T: Ord> { items: T[] } impl<T: Ord> Heap<T> { def len(&self) -> i32 { self.items.len() } }

struct S<T> { x: T } def get<T>(s: S) -> T { s.x }
  E0310 \`S\` takes 1 type in \`<…>\`, but this has none
  = write \`S<T>\`
  → struct S<T> { x: T } def get<T>(s: S<T>) -> T { s.x }

def first(xs: T[]) { }
  E0203 there is no type \`T\`
  = a type parameter is declared after the name of its function or type, like \`def first<T>(…)\`

struct S { a: i32, b: i32 } let s = S { a: 1, b: 2 }; let t = S { a: 3, ...s };
  E0101 Reid has no \`...\`
  = the other fields come from \`..s\`, which stands last
  → struct S { a: i32, b: i32 } let s = S { a: 1, b: 2 }; let t = S { a: 3, ..s };

struct S { a: i32, b: i32 } let s = S { a: 1, b: 2 }; let t = S { ..s, a: 3 };
  E0101 \`..s\` must come last
  = it gives the fields that are not written before it

def k(a = 1) { }
  E0101 \`a\` needs a type
  = write its type before the default, like \`a: i32 = …\`

def k(a: i32 = 1, b: i32) { }
  E0324 \`b\` has no default, but follows a parameter that has
  = put the parameters with defaults last

let s: Set<i32> = {1};
  E0301 expected \`Set<i32>\`, but found a block
  = \`{1}\` is a block; a set of one is \`{1,}\`
  → let s: Set<i32> = {1,};

let s = {1}; s.insert(2);
  E0207 \`i32\` has no method \`insert\`
  = \`{1}\` is a block; a set of one is \`{1,}\`
  → let s = {1,}; s.insert(2);

let s = {1, 2}.union({3});
  E0301 expected \`Set<i32>\`, but found a block
  = \`{3}\` is a block; a set of one is \`{3,}\`
  → let s = {1, 2}.union({3,});

let xs: i32[] = {1, 2};
  E0301 expected \`i32[]\`, but found a set
  = an array is written \`[1, 2]\`
  → let xs: i32[] = [1, 2];

let r = 0..5;
  E0101 as a value, a range stands in parentheses
  = write \`(0..5)\`; to join strings, write \`+\`
  → let r = (0..5);

let n = 3; let r = 1..=n + 1;
  E0101 as a value, a range stands in parentheses
  = write \`(1..=n + 1)\`; to join strings, write \`+\`
  → let n = 3; let r = (1..=n + 1);

let r = range(5);
  E0306 \`range\` takes 2 arguments, but this call gives 1
  = there is \`range(from: i32, to: i32) -> i32[]\`
  = give the start too: \`(0..n)\`
  → let r = (0..5);

let r = range(0, 10, 2);
  E0306 \`range\` takes 2 arguments, but this call gives 3
  = there is \`range(from: i32, to: i32) -> i32[]\`
  = write \`(a..b).step_by(n)\`, and to count down, \`(a..b).reversed()\`
  → let r = (0..10).step_by(2);

let r = range(10, 0, -2);
  E0306 \`range\` takes 2 arguments, but this call gives 3
  = there is \`range(from: i32, to: i32) -> i32[]\`
  = write \`(a..b).step_by(n)\`, and to count down, \`(a..b).reversed()\`
  → let r = (0 + 1..=10).reversed().step_by(2);

let xs = [1].flatMap(|n| [n, n]);
  E0207 \`i32[]\` has no method \`flatMap\`
  = Reid calls it \`flat_map\`
  → let xs = [1].flat_map(|n| [n, n]);

[1].forEach(|n| print(f"{n}"));
  E0207 \`i32[]\` has no method \`forEach\`
  = Reid calls it \`for_each\`
  → [1].for_each(|n| print(f"{n}"));

let xs = [1, 1].dedup();
  E0207 \`i32[]\` has no method \`dedup\`
  = Reid calls it \`unique\`
  → let xs = [1, 1].unique();

let s = "abc".substring(1);
  E0207 \`string\` has no method \`substring\`
  = Reid calls it \`slice\`
  → let s = "abc".slice(1);

let s = "ann".title();
  E0207 \`string\` has no method \`title\`
  = Reid calls it \`capitalize\`
  → let s = "ann".capitalize();

let pair = "a=b".partition("=");
  E0207 \`string\` has no method \`partition\`
  = write \`split_once\`, which gives an optional pair
  → let pair = "a=b".split_once("=");

let s = "abc".reverse();
  E0207 \`string\` has no method \`reverse\`
  = a string cannot be changed: \`reversed\` gives a new one
  → let s = "abc".reversed();

let xs = [2, 1].sorted(|n| -n);
  E0306 \`sorted\` takes 0 arguments, but this call gives 1
  = there is \`sorted(items: O[]) -> O[]\`, where \`O\` is a type with \`<\`
  = to go by a key or a comparison, write \`sorted_by\`
  → let xs = [2, 1].sorted_by(|n| -n);

let m = dict([("a", 1)]);
  E0202 there is no function \`dict\` here
  = write \`Map::from(pairs)\`
  → let m = Map::from([("a", 1)]);

let n: i32 = JSON.parse("1");
  E0201 there is no variable \`JSON\` here
  = write \`let config: Config = from_json(text);\`
  → let n: i32 = from_json("1");

let n: i32 = json.loads("1");
  E0201 there is no variable \`json\` here
  = write \`let config: Config = from_json(text);\`
  → let n: i32 = from_json("1");

let s = json.dumps([1]);
  E0201 there is no variable \`json\` here
  = write \`to_json(value)\`
  → let s = to_json([1]);

let s = JSON.stringify([1]);
  E0201 there is no variable \`JSON\` here
  = write \`to_json(value)\`
  → let s = to_json([1]);

let o: i32? = 1; let n = min(o, 2);
  E0301 expected a number (\`i32\`), but found \`i32?\`
  = this may be \`empty\`: write \`unwrap o\` if it cannot be, or give it a fallback with \`??\`
  → let o: i32? = 1; let n = min(unwrap o, 2);
`
