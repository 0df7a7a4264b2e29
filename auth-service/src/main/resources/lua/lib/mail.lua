-- Queues mail, and keeps the links that it carries. No link's secret is ever stored.

-- Bounds a shard's queue while the mail server is away.
local MAX_MAILS = 10000

-- Counts one more mail of a kind to an address. Each kind has its own count, so that asking for one cannot block another.
-- args:   kind, to, a.mail (see MailLimits.Terms)
-- result: whether that is within the limit
-- keys:   mailed:<kind>:<recipient>
local function count_mail(kind, to)
  local key = P .. 'mailed:' .. kind .. ':' .. redis.sha1hex(to)
  if (tonumber(redis.call('GET', key)) or 0) >= a.mail.limit then return false end
  if redis.call('INCR', key) == 1 then redis.call('EXPIRE', key, a.mail.window) end
  return true
end

-- Ends an account's links. One more reset link may then be sent, or a thief could use up the count, change the
-- password, and leave the owner with no link that works.
-- args:   user, to
-- result: nil
-- keys:   mail-links:<user>, mailed:<kind>:<recipient>
local function end_links(user, to)
  local count = P .. 'mailed:reset:' .. redis.sha1hex(to)
  if redis.call('DEL', P .. 'mail-links:' .. user) == 1 and (tonumber(redis.call('GET', count)) or 0) > 0 then
    if redis.call('DECR', count) == 0 then redis.call('DEL', count) end
  end
end

-- Queues a mail that has been counted.
-- args:   kind, user, to, lifetime (for how long to try), a.mail, a.actor
-- result: the mail, or nil if the queue is full; sets out.mail
-- keys:   mails
local function queue_mail(kind, user, to, lifetime)
  if redis.call('ZCARD', P .. 'mails') >= MAX_MAILS then return nil end
  local mail = {id = a.mail.id, kind = kind, user = user, to = to, time = now, expires = now + lifetime,
    address = a.actor.address, by_admin = a.actor.admin and a.actor.id ~= user}
  redis.call('ZADD', P .. 'mails', a.now_ms, cjson.encode(mail))
  out.mail = true
  return mail
end

-- Tells an account's owner of a change, unless the caller gives no terms.
-- args:   kind, user, to, a.mail?
-- result: nil
-- keys:   via count_mail, queue_mail
local function tell_owner(kind, user, to)
  if a.mail and count_mail(kind, to) then queue_mail(kind, user, to, 86400) end
end

-- Finds a link that has been sent and can still be used.
-- args:   user, kind, digest (of its secret)
-- result: its id, or nil
-- keys:   mail-links:<user>, user:<id>
local function find_link(user, kind, digest)
  local account = redis.call('HMGET', P .. 'user:' .. user, 'email', 'disabled')
  for id, text in pairs(hash(P .. 'mail-links:' .. user) or {}) do
    local link = cjson.decode(text)
    if link.digest == digest and link.kind == kind and link.expires > now and link.to == account[1] and account[2] == '0' then
      return id
    end
  end
end
