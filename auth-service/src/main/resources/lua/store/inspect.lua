-- Reads the server's memory and persistence, and notes any eviction. Hosted services often forbid CONFIG, so only
-- INFO is asked.
-- args:   none
-- result: five fields of INFO (see ServerInfo), as far as the server gives them
-- keys:   via note_evictions
-- uses:   losses

note_evictions()
local found = {}
for _, section in ipairs({'memory', 'persistence'}) do
  local text = redis.pcall('INFO', section)
  if type(text) == 'string' then
    for _, name in ipairs({'used_memory', 'maxmemory', 'maxmemory_policy', 'aof_enabled', 'aof_last_write_status'}) do
      found[name] = found[name] or string.match(text, '\n' .. name .. ':([^\r]*)')
    end
  end
end
return found
