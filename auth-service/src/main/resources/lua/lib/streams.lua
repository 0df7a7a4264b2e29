-- Reads Redis streams as tables.

-- Reads the start of a stream.
-- args:   stream (events or signals), count
-- result: a list of tables, each with an entry's id and its fields
-- keys:   events, signals
local function oldest_entries(stream, count)
  local entries = {}
  for i, raw in ipairs(redis.call('XRANGE', P .. stream, '-', '+', 'COUNT', count)) do
    entries[i] = {id = raw[1]}
    for j = 1, #raw[2], 2 do entries[i][raw[2][j]] = raw[2][j + 1] end
  end
  return entries
end
