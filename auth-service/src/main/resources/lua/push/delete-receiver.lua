-- Deletes a receiver and the notices that wait for it.
-- args:   id
-- result: {}, or {error = not_found}
-- keys:   deliveries:<target>, receivers
-- uses:   outbox

redis.call('DEL', P .. 'deliveries:receiver:' .. a.id)
if redis.call('HDEL', P .. 'receivers', a.id) == 0 then return {error = 'not_found'} end
audit('receiver.deleted', {target = a.id})
return {}
