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

---@class cnfls.Action
---@field title string
---@field key string
---@field choice any

--- What rows, nodes and events have in common.
---@class cnfls.Item
---@field line? integer
---@field actions? cnfls.Action[]

---@class cnfls.Row: cnfls.Item
---@field cells string[]
---@field tone string

---@class cnfls.Node: cnfls.Item
---@field parents integer[] From 0.
---@field label string
---@field detail? string
---@field tone string
---@field current boolean

---@class cnfls.Section
---@field id string
---@field title string
---@field row? string
---@field widget "note"|"table"|"tree"|"graph"|"plot"
---@field text string
---@field actions cnfls.Action[]
---@field columns {title: string, numeric: boolean, sortable: boolean}[]
---@field total integer
---@field offset integer
---@field rows cnfls.Row[]
---@field nodes cnfls.Node[]
---@field x string
---@field series {name: string, points: [number, number][]}[]

---@class cnfls.View
---@field step integer
---@field sections cnfls.Section[]
---@field marks {range: lsp.Range, tone: string}[]
---@field canApply boolean

--- The part of a section that is on screen.
---@class cnfls.Window
---@field offset? integer Until the user turns a page, a drawing follows its current node.
---@field limit integer
---@field sort? integer
---@field descending? boolean
---@field hidden? boolean

--- The room that a widget is drawn in.
---@class cnfls.Frame
---@field width integer
---@field window cnfls.Window
