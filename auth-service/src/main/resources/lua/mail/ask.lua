-- Queues a mail with a link. An address with no account is counted like any other, so the answer tells nothing.
-- args:   kind, to, user? (else the local account of that address), lifetime, mail (see MailLimits.Terms)
-- result: {}, or {error = limit} if the recipient has had enough
-- keys:   emails, user:<id>, mail-links:<user>; via count_mail, queue_mail
-- uses:   outbox, mail

if not count_mail(a.kind, a.to) then return {error = 'limit'} end
local user = a.user or redis.call('HGET', P .. 'emails', a.to)
if not user or redis.call('HGET', P .. 'user:' .. user, 'disabled') ~= '0' then return {} end
local mail, links = queue_mail(a.kind, user, a.to, a.lifetime), P .. 'mail-links:' .. user
if not mail then return {} end
for id, text in pairs(hash(links) or {}) do
  if cjson.decode(text).expires <= now then redis.call('HDEL', links, id) end
end
redis.call('HSET', links, a.mail.id, cjson.encode({kind = a.kind, to = a.to, expires = mail.expires}))
if redis.call('TTL', links) < a.lifetime then redis.call('EXPIRE', links, a.lifetime) end
return {}
