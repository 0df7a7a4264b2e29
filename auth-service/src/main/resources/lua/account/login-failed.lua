-- Counts a failed login and, if user is given, emits its event.
-- args:   names (failure counters), window (seconds), user? (the empty string for an unknown account), address?
-- result: nil
-- keys:   failures:<name>; via emit
-- uses:   outbox

-- Windows are fixed: further failures never extend one.
for _, name in ipairs(a.names) do
  if redis.call('INCR', P .. 'failures:' .. name) == 1 then redis.call('EXPIRE', P .. 'failures:' .. name, a.window) end
end
-- What was typed for an unknown account is left out, as it may be a password.
if a.user then emit('login.failed', a.user, {address = a.address}) end
