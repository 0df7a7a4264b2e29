-- Revokes the stand-in sessions of a scope's tokens up to a second, and lets no such token start another.
-- args:   issuer, scope, at, last (the last expiry of those tokens), subject?, reason, since (when the issuer was registered)
-- result: {}
-- keys:   scope:<scope>, stand-ins:<scope>, revocations, outbox; via relies_on_list, revoke
-- uses:   outbox, losses

local state, list = P .. 'scope:' .. a.scope, P .. 'stand-ins:' .. a.scope
revoking_for = a.issuer
relies_on_list(a.since)
local known = hash(state) or {}
redis.call('HSET', state, 'cut_off', math.max(a.at, tonumber(known.cut_off) or 0))
local seconds = math.max(1, a.last + MARGIN - now)
if redis.call('TTL', state) < seconds then redis.call('EXPIRE', state, seconds) end

local found = redis.call('ZRANGEBYSCORE', list, '-inf', a.at, 'WITHSCORES')
for i = 1, #found, 2 do
  local id = found[i]
  -- One stays listed until Kafka has it, so that a repeated call waits for it too.
  if redis.call('HEXISTS', P .. 'revocations', id) == 1 and not redis.call('ZSCORE', P .. 'outbox', id) then
    redis.call('ZREM', list, id)
  else
    revoke('session', id, a.subject, a.reason, false, known.reach and found[i + 1] + known.reach or now + a.span)
  end
end
return {}
