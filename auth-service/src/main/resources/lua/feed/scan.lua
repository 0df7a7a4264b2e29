-- Reads a page of the live revocations, in the order of their expiry. That order is the same on every server, which
-- HSCAN's is not, and an entry only moves later in it, so none is passed over.
-- args:   began? (the mark that the first page gave), after_id?, after_until? (the last entry read), limit, span
-- result: {mark, read_to, ids, untils, voluntary (a 0 or a 1 for each id)}, or nil if the shard has lost data
-- keys:   revocation-expiry, revocations, read-to; via has_mark, last_mark, note_evictions, revocations_evicted
-- uses:   losses, journal

go_on_when_full()
note_evictions()
if revocations_evicted() or (a.began and not has_mark(a.began)) then return nil end
local index = P .. 'revocation-expiry'
local first
if a.after_id and redis.call('ZSCORE', index, a.after_id) == a.after_until then
  first = redis.call('ZRANK', index, a.after_id) + 1
else
  first = redis.call('ZCOUNT', index, '-inf', '(' .. (a.after_until or now - MARGIN))
end
local found = redis.call('ZRANGE', index, first, first + a.limit - 1, 'WITHSCORES')
local ids, untils, voluntary = {}, {}, {}
for i = 1, #found / 2 do ids[i], untils[i] = found[2 * i - 1], found[2 * i] end
for i, text in ipairs(#ids > 0 and redis.call('HMGET', P .. 'revocations', unpack(ids)) or {}) do
  -- Quotes within a value are escaped, so no value can hold this text.
  voluntary[i] = text and string.find(text, '"voluntary":true', 1, true) and '1' or '0'
end
return {mark = last_mark(), read_to = redis.call('GET', P .. 'read-to'), ids = ids, untils = untils,
  voluntary = table.concat(voluntary)}
