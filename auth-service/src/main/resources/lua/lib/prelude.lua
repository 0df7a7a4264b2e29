-- Comes before every script. README.md describes the names below, and the form of the contracts.

-- P starts every key of the shard. Keys are built from it, and share its hash tag and so its cluster slot.
local P = KEYS[1]
local a = cjson.decode(ARGV[1])
local now = math.floor(a.now_ms / 1000)
local out = {}
-- What a library has left to do once the script's body has run.
local before_finish

-- The largest clock leeway of any instance, in seconds.
local MARGIN = 300

-- Reads a hash.
-- args:   key
-- result: a table of its fields, or nil if there is none
-- keys:   the one given
local function hash(key)
  local flat = redis.call('HGETALL', key)
  if #flat == 0 then return nil end
  local fields = {}
  for i = 1, #flat, 2 do fields[flat[i]] = flat[i + 1] end
  return fields
end

-- Writes fields of a hash. Those that are nil stay as they are.
-- args:   key, fields
-- result: nil
-- keys:   the one given
local function put(key, fields)
  local flat = {}
  for name, value in pairs(fields) do
    flat[#flat + 1] = name
    flat[#flat + 1] = value
  end
  redis.call('HSET', key, unpack(flat))
end

-- Lets the script go on writing even if Redis is out of memory. Redis refuses a script only at its first write and
-- never refuses a delete, so this deletes a key that never exists.
-- args:   none
-- result: nil
-- keys:   nothing
local function go_on_when_full()
  redis.call('DEL', P .. 'nothing')
end

-- Compares two JSON lists.
-- args:   before, after
-- result: whether after lacks an item of before
-- keys:   none
local function loses_any(before, after)
  local kept = {}
  for _, item in ipairs(cjson.decode(after)) do kept[item] = true end
  for _, item in ipairs(cjson.decode(before)) do
    if not kept[item] then return true end
  end
  return false
end

-- Runs after the script's body, and leaves the mark by which Replicas asks whether the replicas have this write.
-- args:   a.write_mark?
-- result: the JSON of out
-- keys:   write:<id>
local function finish()
  if before_finish then before_finish() end
  if a.write_mark then
    go_on_when_full()
    redis.call('SET', P .. a.write_mark, 1, 'PX', 10000)
  end
  return cjson.encode(out)
end
