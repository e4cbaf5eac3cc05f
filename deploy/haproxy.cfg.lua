-- What haproxy.cfg cannot say: pings for clients, and when to end the calls of a replica.

local function seconds(variable)
  return assert(tonumber(os.getenv(variable)), variable .. " must be a number")
end

local PAUSE = seconds("REPLICA_PAUSE_SECONDS")
local DRAIN = seconds("REPLICA_DRAIN_SECONDS")
local PING_INTERVAL = tonumber(os.getenv("PROXY_PING_SECONDS") or "")
  or seconds("PROXY_SILENCE_SECONDS") / 3

local function now()
  local time = core.now()
  return time.sec + time.usec / 1e6
end

-- A filter that puts PING frames between the HTTP/2 frames on their way to a client (RFC 9113,
-- sections 4.1 and 6.7). Any client must answer them. The answers renew `timeout client`, and are
-- ignored by the layer behind.

local HEADER_BYTES = 9
local HEADERS, PING, CONTINUATION = 1, 6, 9
local END_HEADERS = 4
local PING_FRAME = string.pack(">I3BBI4c8", 8, PING, 0, 0, "invcong?")

local Ping = {id = "ping", flags = 0}
Ping.__index = Ping

function Ping:new()
  return setmetatable({
    due = now() + PING_INTERVAL,
    rest = 0, -- Bytes of the last frame that have not passed yet.
    may_follow = false, -- SETTINGS must come first, and a block of headers must stay whole.
  }, Ping)
end

function Ping:start_analyze(_, channel)
  if channel:is_resp() then
    filter.register_data_filter(self, channel)
  end
end

-- Returns how many bytes may pass. A part of a frame's header is held back until it is whole.
function Ping:tcp_payload(_, channel)
  local next_frame = self.rest
  while next_frame <= channel:input() do
    if self.may_follow and now() >= self.due and channel:insert(PING_FRAME, next_frame) > 0 then
      self.due = now() + PING_INTERVAL
    end
    if next_frame + HEADER_BYTES > channel:input() then
      break
    end
    local length, kind, flags = string.unpack(">I3BB", channel:data(next_frame, HEADER_BYTES))
    self.may_follow = (kind ~= HEADERS and kind ~= CONTINUATION) or flags & END_HEADERS ~= 0
    next_frame = next_frame + HEADER_BYTES + length
  end
  local passing = math.min(next_frame, channel:input())
  self.rest = next_frame - passing
  filter.wake_time(math.ceil(1000 * math.max(self.due - now(), 0.1)))
  return passing
end

core.register_filter("ping", Ping, function(class)
  return class
end)

-- `on-marked-down shutdown-sessions` would end the calls of a replica that only pauses or drains.
-- One that hangs lets its checks time out, whereas one that drains refuses them. As a check takes
-- PAUSE to time out, calls are ended two to three times PAUSE after a hang began.

local function end_calls(name)
  for _, backend in ipairs({core.backends.serving, core.backends.alive}) do
    local server = backend.servers[name]
    local calls = server:get_stats().scur
    if calls > 0 then
      core.Warning(("Server %s does not answer: ending %d calls."):format(name, calls))
      server:shut_sess()
    end
  end
end

local function watch_replicas()
  local hang_ends, drain_ends = {}, {}
  while true do
    for name, server in pairs(core.backends.alive.servers) do
      local stats = server:get_stats()
      local away = not stats.status:find("^UP")
      local hangs = away and (stats.check_status or ""):find("TOUT")
      hang_ends[name] = hangs and (hang_ends[name] or now() + PAUSE) or nil
      drain_ends[name] = away and (drain_ends[name] or now() + DRAIN) or nil
      if away and now() > math.min(hang_ends[name] or math.huge, drain_ends[name]) then
        end_calls(name)
      end
    end
    core.msleep(250)
  end
end

if core.thread == 1 then
  core.register_task(watch_replicas)
end
