-- Registers a receiver of security events.
-- args:   id, record (JSON), limit (receivers in all)
-- result: {}, or {error = conflict} if the id is in use or the limit is reached
-- keys:   receivers
-- uses:   outbox

if redis.call('HLEN', P .. 'receivers') >= a.limit or redis.call('HSETNX', P .. 'receivers', a.id, a.record) == 0 then
  return {error = 'conflict'}
end
audit('receiver.created', {target = a.id})
return {}
