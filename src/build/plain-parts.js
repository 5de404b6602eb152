// V8 tests a destructured parameter for being unset at each use within a closure, and a plain one never. So in the
// bundles each form of the evaluator takes its parts as plain parameters.
import { readFileSync } from 'node:fs';
import ts from 'typescript';

function withPlainParts(path) {
  const file = ts.createSourceFile(path, readFileSync(path, 'utf8'), ts.ScriptTarget.Latest, true);
  let contents = file.text;
  const visit = (node) => {
    const isForm =
      ts.isArrowFunction(node) &&
      ts.isCallExpression(node.parent) &&
      /\.make(?:Other)?$/.test(node.parent.expression.getText());
    if (!isForm) return node.getChildren().toReversed().forEach(visit);
    const names = node.parameters[0].name.elements.map(({ name }) => name.text);
    const form = `($) => ((${names}) => ${node.body.getText()})(${names.map((name) => `$.${name}`)})`;
    contents = contents.slice(0, node.getStart()) + form + contents.slice(node.end);
  };
  visit(file);
  return { contents, loader: 'ts' };
}

const done = new Map();

export const plainParts = {
  name: 'plain parts',
  setup: (bundler) =>
    bundler.onLoad(
      { filter: /[\\/]src[\\/]evaluate[\\/].*\.ts$/ },
      ({ path }) => done.get(path) ?? done.set(path, withPlainParts(path)).get(path),
    ),
};
