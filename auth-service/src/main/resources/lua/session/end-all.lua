-- uses: outbox, losses, sessions
if not a.horizon and redis.call('EXISTS', P .. 'user:' .. a.user) == 0 then return {error = 'not_found'} end
local caller = a.current or a.keep
local lost = caller and redis.call('EXISTS', P .. 'session:' .. caller) == 0
if lost then relies_on_sessions_after_loss(a.user) end
local count = end_all_sessions(a.user, a.reason)
if lost and a.current then count = count + end_lost_session(a.current, a.user, a.reason, false, a.horizon) end
return {revoked = count}
