-- Reads one of the shard's audit lists backwards.
-- args:   list, from (the newest stream id to read, as XREVRANGE takes it), limit, wanted (members that an entry must
--         have)
-- result: a list of {id, entry (JSON)}
-- keys:   audit, audit-routine

local function is_wanted(text)
  if next(a.wanted) == nil then return true end
  local entry = cjson.decode(text)
  for name, value in pairs(a.wanted) do
    if entry[name] ~= value then return false end
  end
  return true
end

local found, from = {}, a.from
repeat
  local page = redis.call('XREVRANGE', P .. a.list, from, '-', 'COUNT', 200)
  for _, raw in ipairs(page) do
    if is_wanted(raw[2][2]) then found[#found + 1] = {id = raw[1], entry = raw[2][2]} end
    if #found == a.limit then return found end
    from = '(' .. raw[1]
  end
until #page < 200
return found
