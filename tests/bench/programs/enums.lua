local function run(code)
  local stack, top, cells, at = {}, 0, { 0, 1 }, 1
  while at <= #code do
    local op = code[at]
    local tag = op[1]
    at = at + 1
    if tag == "push" then top = top + 1; stack[top] = op[2]
    elseif tag == "load" then top = top + 1; stack[top] = cells[op[2] + 1]
    elseif tag == "store" then cells[op[2] + 1] = stack[top]; top = top - 1
    elseif tag == "add" then top = top - 1; stack[top] = stack[top] + stack[top + 1]
    elseif tag == "multiply" then top = top - 1; stack[top] = stack[top] * stack[top + 1]
    elseif tag == "remainder" then top = top - 1; stack[top] = stack[top] % stack[top + 1]
    elseif tag == "less" then top = top - 1; stack[top] = stack[top] < stack[top + 1] and 1 or 0
    else
      if stack[top] ~= 0 then at = op[2] + 1 end
      top = top - 1
    end
  end
  return cells[2]
end

print(run({
  { "load", 1 }, { "push", 31 }, { "multiply" }, { "load", 0 }, { "add" }, { "push", 10007 }, { "remainder" }, { "store", 1 },
  { "load", 0 }, { "push", 1 }, { "add" }, { "store", 0 }, { "load", 0 }, { "push", 400000 }, { "less" }, { "jump", 0 },
}))
