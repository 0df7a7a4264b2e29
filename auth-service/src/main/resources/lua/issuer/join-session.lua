-- Finds or starts the stand-in session of a scope for a token that is about to be exchanged (see StandInSessions).
-- args:   scope, issued_at (of the token), horizon (the last expiry of anything derived from it), id (for a new session)
-- result: {id}, or {error = refused} if the token is cut off
-- keys:   scope:<scope>, stand-ins:<scope>, revocations; via count_issued
-- uses:   losses

-- Past this many, a session stands for several seconds, which bounds the work of one cut-off.
local EXACT = 500

local state, list = P .. 'scope:' .. a.scope, P .. 'stand-ins:' .. a.scope
local known = hash(state) or {}
local cut_off = tonumber(known.cut_off) or 0
if a.issued_at <= cut_off then return {error = 'refused'} end

local width = redis.call('ZCARD', list) < EXACT and 1 or math.ceil((a.horizon - a.issued_at) / EXACT / 60) * 60
local second = math.max(a.issued_at - a.issued_at % width, cut_off + 1)
local reach = math.max(tonumber(known.reach) or 0, a.horizon - second)
-- This is the first write, so a full Redis refuses the exchange as a whole.
redis.call('HSET', state, 'reach', reach)
redis.call('ZREMRANGEBYSCORE', list, '-inf', now - reach - MARGIN)

local id
for _, other in ipairs(redis.call('ZRANGEBYSCORE', list, second, second)) do
  if redis.call('HEXISTS', P .. 'revocations', other) == 0 then id = other end
end
if not id then
  id = a.id
  redis.call('ZADD', list, second, id)
  count_issued(1)
end
for _, key in ipairs({state, list}) do
  if redis.call('TTL', key) < a.horizon + MARGIN - now then redis.call('EXPIRE', key, a.horizon + MARGIN - now) end
end
return {id = id}
