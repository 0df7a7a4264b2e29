-- Gives a link the secret that is about to be sent, in place of that of any earlier try.
-- args:   user, id, digest
-- result: false if the link has been used or ended, else true
-- keys:   mail-links:<user>

local text = redis.call('HGET', P .. 'mail-links:' .. a.user, a.id)
if not text then return false end
local link = cjson.decode(text)
link.digest = a.digest
go_on_when_full()
redis.call('HSET', P .. 'mail-links:' .. a.user, a.id, cjson.encode(link))
return true
