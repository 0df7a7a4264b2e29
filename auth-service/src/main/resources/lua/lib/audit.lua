-- Records who did what. Script loads it before lib/outbox.lua, for every script that uses that.

-- The entries that this script has yet to store, and those about revocations by their subject and reason.
local audited, revocation_entries, revoked_subjects = {}, {}, 0
-- Past this many subjects, one script's further revocations share an entry.
local most_subjects = 200
-- The id of another issuer, set by a script that revokes its tokens.
local revoking_for

-- Names the actor, for a script that knows it better than its caller does. The address stays, and so does a client.
-- args:   type (see Actor.Type), id, a.actor
-- result: nil
-- keys:   none
local function actor_is(type, id)
  a.actor = {type = type, id = id, address = a.actor.address, client = a.actor.type == 'client' and a.actor.id or nil}
end

-- Adds the actor to an event. A caller with no token who gets this far has shown a credential of the user's.
-- args:   data, user?, a.actor
-- result: data
-- keys:   none
local function with_actor(data, user)
  local own = a.actor.type == 'anonymous' and user
  data.actor, data.actor_type = own or a.actor.id, own and 'user' or a.actor.type
  data.address = data.address or a.actor.address
  return data
end

-- Appends to the identity events. A long outage of Kafka drops the oldest.
-- args:   type, user, sequence, data, a.events_per_shard
-- result: nil; sets out.dropped_events
-- keys:   events
local function queue_event(type, user, sequence, data)
  redis.call('XADD', P .. 'events', '*', 'type', type, 'user', user, 'sequence', sequence, 'time', a.now_ms,
    'data', cjson.encode(data))
  out.dropped_events = (out.dropped_events or 0) + redis.call('XTRIM', P .. 'events', 'MAXLEN', a.events_per_shard)
end

-- Notes a change, which is stored when the script ends.
-- args:   action, entry (see AuditEntry), a.actor
-- result: the entry
-- keys:   none
local function audit(action, entry)
  entry.action, entry.client_id = action, entry.client_id or a.actor.client
  -- Users can cause entries at will, so what admins did to others has a list of its own that they cannot flush.
  local by_admin = a.actor.admin and a.actor.id ~= entry.user
  table.insert(audited, {list = by_admin and 'audit' or 'audit-routine', entry = with_actor(entry, entry.user)})
  return entry
end

-- Notes one revocation. Those of one subject and reason make one entry.
-- args:   kind, id, subject?, reason
-- result: nil; counts out.noted_revocations
-- keys:   user:<id>
local function audit_revocation(kind, id, subject, reason)
  -- That kind only makes the instances fetch an issuer's record again.
  if kind == 'issuer_record' then return end
  out.noted_revocations = (out.noted_revocations or 0) + 1
  local name = (subject or '') .. ' ' .. reason
  if not revocation_entries[name] and revoked_subjects >= most_subjects then name, subject = '', nil end
  if not revocation_entries[name] then
    revoked_subjects = revoked_subjects + 1
    local user = subject and not revoking_for and redis.call('EXISTS', P .. 'user:' .. subject) == 1 and subject or nil
    revocation_entries[name] = audit('revoked',
      {user = user, target = revoking_for or (not user and subject or nil), subject = revoking_for and subject,
        kind = kind, reason = reason, count = 0, ids = {}})
  end
  local entry = revocation_entries[name]
  entry.count = entry.count + 1
  if #entry.ids < 5 then table.insert(entry.ids, id) end
end

-- Compares two records, without their values, some of which are secret.
-- args:   before? (JSON), after (JSON)
-- result: the sorted names of the members that differ, or nil if there are none or no record before
-- keys:   none
local function changed_members(before, after)
  if not before then return nil end
  local old, new, names = cjson.decode(before), cjson.decode(after), {}
  for name in pairs(old) do new[name] = new[name] or false end
  for name, value in pairs(new) do
    if cjson.encode(value) ~= cjson.encode(old[name] or false) then names[#names + 1] = name == 'sealed_secret' and 'client_secret' or name end
  end
  table.sort(names)
  return #names > 0 and names or nil
end

-- Stores the noted entries, and queues an event for each but a login, which has its own.
-- args:   a.audit_limit
-- result: nil
-- keys:   audit, audit-routine; via queue_event
local function store_audit()
  for _, noted in ipairs(audited) do
    go_on_when_full()
    redis.call('XADD', P .. noted.list, 'MAXLEN', a.audit_limit, '*', 'entry', cjson.encode(noted.entry))
    -- With no user of its own, so that a reader who does not know the type sees no gap in a user's sequence.
    if noted.entry.action ~= 'session.started' then queue_event('audit', '', 0, noted.entry) end
  end
end

before_finish = store_audit
