-- Showing.

local function with_decimals(number, decimals)
  local sign, digits = tostring(number):match("^(-?)(%d+)")
  digits = ("0"):rep(decimals + 1 - #digits) .. digits
  return sign .. digits:sub(1, -decimals - 1) .. "." .. (digits:sub(-decimals):gsub("^(%d%d%d-)0*$", "%1"))
end

local function label_of(leaders, message, name, text)
  local agreed
  for _, dialect in ipairs(leaders) do
    local label = (labels_of(dialect, message, name) or {})[text]
    if label and agreed and label ~= agreed then return nil end
    agreed = agreed or label
  end
  return agreed
end

local function show_field(view, tree, item)
  local name, size, kind, signed, decimals = item.field[1], item.size, item.field[3], item.field[4], item.field[5]
  local field, range = view.protocol.fields[name], view.tvb(view.start + item.at, size)
  if name == "Password" then return tree:add(field, MASK) end -- without its range, so that exports do not hold it
  if kind == "bytes" then return tree:add(field, range) end
  if kind == "price" then
    local price = (signed and range:le_int64() or Int64.new(range:le_uint64())) * math.floor(10 ^ (4 - decimals))
    return tree:add(field, range, price):set_text(name .. ": " .. with_decimals(price, 4))
  elseif kind == "time" then
    local time = range:le_uint64()
    return tree:add(field, range, NSTime.new((time / 1000000000):tonumber(), (time % 1000000000):tonumber()))
  end
  local text, node
  if kind == "text" then
    text = text_of(view.protocol, view.data, item)
    node = tree:add(field, range, escaped(text))
  else
    node = tree:add_le(field, range)
    text = size < 8 and tostring(range:le_uint()) or ""
    if decimals > 0 then node:append_text(" (" .. with_decimals(text, decimals) .. ")") end
  end
  local label = view.message and label_of(view.leaders, view.message, name, text)
  if label then node:append_text(" (" .. label .. ")") end
end

local function show_items(view, tree, items)
  for _, item in ipairs(items) do
    if item.field then
      show_field(view, tree, item)
    elseif item.bitfields then
      tree:add(view.protocol.fields.bitfields, view.tvb(view.start + item.at, item.size), item.bitfields)
    else
      show_items(view, tree:add(view.tvb(view.start + item.at, item.size), item.title), item.items)
    end
  end
end

-- Shows the message at `start` under a node of its own, and returns that node and the message's name.
local function show_message(protocol, tvb, start, size, pinfo, tree)
  local data = protocol.masked(tvb:raw(start, size))
  local reading, leaders = best_reading(protocol, data, pinfo)
  local name = reading.message and reading.message.name or "Unknown"
  local node = tree:add(protocol.fields.message, name)
  local view = { protocol = protocol, tvb = tvb, start = start, data = data }
  view.message, view.leaders = reading.message, leaders
  show_items(view, node, reading.items)
  if reading.problem then node:add_proto_expert_info(protocol.problem, reading.problem) end
  return node, name
end

local function name_in_columns(protocol, pinfo, names)
  local again = tostring(pinfo.cols.protocol) == protocol.title
  pinfo.cols.protocol = protocol.title
  local text = table.concat(names, ", ")
  if again then pinfo.cols.info:append(", " .. text) else pinfo.cols.info = text end
end

-- Shows each whole unit of a TCP stream, and asks for the rest of one that is cut. `size_at` gives 0 for no header.
local function dissect_stream(protocol, tvb, pinfo, tree, header_size, size_at, show)
  local at, names, length = 0, {}, tvb:len()
  while at < length do
    local size = length - at >= header_size and size_at(tvb, at) or nil
    if size == 0 then
      local found = protocol.mark and tvb:raw(at):find(protocol.mark, 2, true)
      size = found and found - 1 or length - at
      tree:add(protocol.proto, tvb(at, size)):add_proto_expert_info(protocol.problem, "Bytes outside any message")
    elseif not size or at + size > length then
      if length < tvb:reported_len() or pinfo.can_desegment == 0 then
        tree:add(protocol.proto, tvb(at)):add_proto_expert_info(protocol.problem, "The message is cut off")
      else
        pinfo.desegment_offset = at
        pinfo.desegment_len = size and at + size - length or DESEGMENT_ONE_MORE_SEGMENT
      end
      break
    else
      show(tvb, at, size, pinfo, tree:add(protocol.proto, tvb(at, size)), names)
    end
    at = at + size
  end
  if #names > 0 then name_in_columns(protocol, pinfo, names) end
  return length
end

local function register(protocol, id, description)
  local proto, markets = Proto(id, description), { { 1, "auto", 0 } }
  protocol.proto, protocol.charges = proto, {}
  protocol.fields = {
    message = ProtoField.string(id .. ".message", "Message"),
    bitfields = ProtoField.string(id .. ".bitfields", "Bitfields"),
  }
  for name, known in pairs(protocol.filters) do
    local base_of_type = known[2] == "absolute_time" and base.UTC or nil
    protocol.fields[name] = ProtoField[known[2]](id .. "." .. known[1], name, base_of_type)
  end
  proto.fields = protocol.fields
  protocol.problem = ProtoExpert.new(id .. ".problem", "Problem", expert.group.PROTOCOL, expert.severity.WARN)
  proto.experts = { protocol.problem }
  for index, dialect in ipairs(protocol.dialects) do markets[index + 1] = { index + 1, dialect.market, index } end
  if #protocol.dialects > 1 then
    proto.prefs.market = Pref.enum("Market", 0, "Whose layouts and codes to use", markets, false)
  end
  function proto.init() protocol.charges = {} end
  return proto
end
