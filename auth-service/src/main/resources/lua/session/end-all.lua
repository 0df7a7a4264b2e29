-- Ends all of a user's sessions. The caller's own is revoked, unless it is kept, even if the store has lost it.
-- args:   user, reason, current? (the caller's session, to be ended), keep? (the caller's session, to be spared),
--         horizon? (of the caller's token)
-- result: {revoked}, or {error = not_found} if there is neither such a user nor a horizon
-- keys:   user:<id>, session:<id>; via relies_on_sessions_after_loss, end_all_sessions, end_lost_session
-- uses:   outbox, losses, sessions

if not a.horizon and redis.call('EXISTS', P .. 'user:' .. a.user) == 0 then return {error = 'not_found'} end
local caller = a.current or a.keep
local lost = caller and redis.call('EXISTS', P .. 'session:' .. caller) == 0
if lost then relies_on_sessions_after_loss(a.user) end
local count = end_all_sessions(a.user, a.reason)
if lost and a.current then count = count + end_lost_session(a.current, a.user, a.reason, false, a.horizon) end
return {revoked = count}
