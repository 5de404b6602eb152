local seed = 3
local function roll(sides)
  seed = (seed * 75 + 74) % 65537
  return seed % sides
end

local syllables = { "ka", "ri", "mon", "dor", "el", "thi", "us", "an", "gro", "vel", "o", "zim" }
local function word()
  local text = ""
  for _ = 1, 1 + roll(3) do text = text .. syllables[roll(12) + 1] end
  return text
end
local function page(length)
  local words = {}
  for at = 0, length - 1 do words[at + 1] = at % 9 == 0 and word():upper() or word() end
  return table.concat(words, " ")
end

local function beats(a, b) return a.score > b.score or (a.score == b.score and a.page < b.page) end

local Index = {}
Index.__index = Index
function Index:add(text)
  local page, counts, length = #self.lengths, {}, 0
  for written in text:gmatch("[^ ]+") do
    local word = written:lower()
    if not self.skipped[word] then
      counts[word] = (counts[word] or 0) + 1
      length = length + 1
    end
  end
  for word, count in pairs(counts) do
    local postings = self.postings[word]
    if not postings then
      postings = {}
      self.postings[word] = postings
      self.size = self.size + 1
    end
    postings[#postings + 1] = { page = page, count = count }
  end
  self.lengths[page + 1] = length
end
function Index:weight_of(postings) return 1 + #self.lengths // #postings end
function Index:search(words, most)
  local scores = {}
  for _, word in ipairs(words) do
    local postings = self.postings[word]
    if postings then
      local weight = self:weight_of(postings)
      for _, posting in ipairs(postings) do
        local page = posting.page
        scores[page] = (scores[page] or 0) + posting.count * weight * 1000 // self.lengths[page + 1]
      end
    end
  end
  local best = {}
  for page, score in pairs(scores) do
    local hit, at = { page = page, score = score }, #best
    while at > 0 and beats(hit, best[at]) do at = at - 1 end
    if at < most then
      table.insert(best, at + 1, hit)
      best[most + 1] = nil
    end
  end
  return best
end
function Index:starting_with(start)
  local found = 0
  for word, postings in pairs(self.postings) do
    if word:sub(1, #start) == start then found = found + #postings end
  end
  return found
end

local skipped = { o = true, an = true, el = true, us = true }
local index = setmetatable({ postings = {}, size = 0, lengths = {}, skipped = skipped }, Index)
for _ = 1, 1000 do index:add(page(60 + roll(80))) end

local total = 0
for _ = 1, 1000 do
  for _, hit in ipairs(index:search({ word(), word(), word() }, 5)) do
    total = (total * 3 + hit.page + hit.score) % 1000003
  end
end
local found = 0
for _, start in ipairs(syllables) do found = found + index:starting_with(start) end
print(index.size .. " " .. total .. " " .. found)
