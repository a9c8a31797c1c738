---@meta
--- The trace messages of docs/protocol.md.

---@class cnfls.Engine
---@field name string
---@field title string
---@field options {name: string, title: string, default: string, choices: string[]}[]

---@class cnfls.Event
---@field kind string
---@field text string
---@field step integer
---@field depth integer
---@field line? integer

---@class cnfls.Batch
---@field id integer|string
---@field events cnfls.Event[]
---@field dropped integer
---@field stats table<string, number>
---@field statNames? string[]
---@field step integer
---@field state "running"|"paused"|"waiting"|"finished"
---@field stale boolean
---@field rewound? integer
---@field result? "sat"|"unsat"|"unknown"|"stopped"
---@field reason? string
---@field converted? boolean

---@class cnfls.View
---@field step integer
---@field sections cnfls.Section[]
---@field marks {range: lsp.Range, tone: string}[]
---@field canApply boolean
