openapi: 3.1.0
info:
  title: delaytime
  version: "1"
  description: >-
    Inspection intervals from a plant's own work orders. Rows have the names of
    the SQL views, whose column comments say what each means. Null is unknown or
    unbounded. Later releases may add fields and values.
security: [{bearer: []}, {basic: []}, {}]
paths:
  /api/v1/recommendations:
    get:
      operationId: listRecommendations
      summary: The latest complete run, by plant, asset and component
      description: Later pages stay with the run of the first page.
      parameters:
        - $ref: "#/components/parameters/plant"
        - $ref: "#/components/parameters/asset"
        - $ref: "#/components/parameters/component"
        - $ref: "#/components/parameters/class"
        - $ref: "#/components/parameters/model"
        - $ref: "#/components/parameters/action"
        - $ref: "#/components/parameters/limit"
        - $ref: "#/components/parameters/cursor"
      responses:
        "200":
          description: One page.
          headers: {Link: {$ref: "#/components/headers/Link"}}
          content: {application/json: {schema: {type: array, items: {$ref: "#/components/schemas/Recommendation"}}}}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/history:
    get:
      operationId: listHistory
      summary: The recommendations of every run that is kept, oldest run first
      parameters:
        - $ref: "#/components/parameters/plant"
        - $ref: "#/components/parameters/asset"
        - $ref: "#/components/parameters/component"
        - $ref: "#/components/parameters/class"
        - $ref: "#/components/parameters/model"
        - $ref: "#/components/parameters/action"
        - $ref: "#/components/parameters/run_id"
        - $ref: "#/components/parameters/limit"
        - $ref: "#/components/parameters/cursor"
      responses:
        "200":
          description: One page.
          headers: {Link: {$ref: "#/components/headers/Link"}}
          content: {application/json: {schema: {type: array, items: {$ref: "#/components/schemas/HistoryRow"}}}}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/plan:
    get:
      operationId: listPlan
      summary: The plan of the latest run, by plant, asset and component
      parameters:
        - $ref: "#/components/parameters/plant"
        - $ref: "#/components/parameters/asset"
        - $ref: "#/components/parameters/component"
        - $ref: "#/components/parameters/class"
        - $ref: "#/components/parameters/task"
        - {name: route, in: query, schema: {type: string}}
        - {name: crew, in: query, schema: {type: string}}
        - {name: action, in: query, schema: {type: string, enum: [shorten, lengthen, keep]}}
        - {name: status, in: query, schema: {$ref: "#/components/schemas/PlanStatus"}}
        - $ref: "#/components/parameters/limit"
        - $ref: "#/components/parameters/cursor"
      responses:
        "200":
          description: One page.
          headers: {Link: {$ref: "#/components/headers/Link"}}
          content: {application/json: {schema: {type: array, items: {$ref: "#/components/schemas/PlanRow"}}}}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/plan/summary:
    get:
      operationId: getPlanSummary
      summary: The plan's budgets, and its cost against hours
      responses:
        "200":
          description: The summary.
          content: {application/json: {schema: {$ref: "#/components/schemas/PlanSummary"}}}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/tasks:
    get:
      operationId: listTasks
      summary: The plan with a row for each task, by plant, asset, component and task
      parameters:
        - $ref: "#/components/parameters/plant"
        - $ref: "#/components/parameters/asset"
        - $ref: "#/components/parameters/component"
        - $ref: "#/components/parameters/class"
        - $ref: "#/components/parameters/task"
        - {name: route, in: query, schema: {type: string}}
        - {name: crew, in: query, schema: {type: string}}
        - {name: action, in: query, schema: {type: string, enum: [shorten, lengthen, keep]}}
        - {name: status, in: query, schema: {$ref: "#/components/schemas/PlanStatus"}}
        - $ref: "#/components/parameters/limit"
        - $ref: "#/components/parameters/cursor"
      responses:
        "200":
          description: One page.
          headers: {Link: {$ref: "#/components/headers/Link"}}
          content: {application/json: {schema: {type: array, items: {$ref: "#/components/schemas/TaskRow"}}}}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/failure_modes:
    get:
      operationId: listFailureModes
      summary: Each failure type of each class
      parameters:
        - $ref: "#/components/parameters/plant"
        - $ref: "#/components/parameters/class"
        - $ref: "#/components/parameters/limit"
        - $ref: "#/components/parameters/cursor"
      responses:
        "200":
          description: One page.
          headers: {Link: {$ref: "#/components/headers/Link"}}
          content: {application/json: {schema: {type: array, items: {$ref: "#/components/schemas/FailureMode"}}}}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/task_coverage:
    get:
      operationId: listTaskCoverage
      summary: The chance that each task of a class finds each type of defect
      parameters:
        - $ref: "#/components/parameters/plant"
        - $ref: "#/components/parameters/class"
        - $ref: "#/components/parameters/limit"
        - $ref: "#/components/parameters/cursor"
      responses:
        "200":
          description: One page.
          headers: {Link: {$ref: "#/components/headers/Link"}}
          content: {application/json: {schema: {type: array, items: {$ref: "#/components/schemas/TaskCoverage"}}}}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/task_evidence:
    get:
      operationId: listTaskEvidence
      summary: What the records show of each task of a class, with no model
      parameters:
        - $ref: "#/components/parameters/plant"
        - $ref: "#/components/parameters/class"
        - $ref: "#/components/parameters/limit"
        - $ref: "#/components/parameters/cursor"
      responses:
        "200":
          description: One page.
          headers: {Link: {$ref: "#/components/headers/Link"}}
          content: {application/json: {schema: {type: array, items: {$ref: "#/components/schemas/TaskEvidence"}}}}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/books:
    get:
      operationId: listBooks
      summary: The model's yearly figures for each class, beside plain counts
      parameters:
        - $ref: "#/components/parameters/plant"
        - $ref: "#/components/parameters/class"
        - $ref: "#/components/parameters/limit"
        - $ref: "#/components/parameters/cursor"
      responses:
        "200":
          description: One page.
          headers: {Link: {$ref: "#/components/headers/Link"}}
          content: {application/json: {schema: {type: array, items: {$ref: "#/components/schemas/BookCheck"}}}}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/proposals:
    get:
      operationId: listProposals
      summary: The proposed changes, with like ones together
      responses:
        "200":
          description: All of them. What is required comes first, and then the most valuable.
          content: {application/json: {schema: {type: array, items: {$ref: "#/components/schemas/Proposal"}}}}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/decisions:
    get:
      operationId: listDecisions
      summary: Decisions, newest first
      parameters:
        - $ref: "#/components/parameters/plant"
        - $ref: "#/components/parameters/asset"
        - $ref: "#/components/parameters/component"
        - {name: decision, in: query, schema: {$ref: "#/components/schemas/Verdict"}}
        - $ref: "#/components/parameters/limit"
        - $ref: "#/components/parameters/cursor"
      responses:
        "200":
          description: One page.
          headers: {Link: {$ref: "#/components/headers/Link"}}
          content: {application/json: {schema: {type: array, items: {$ref: "#/components/schemas/Decision"}}}}
        default: {$ref: "#/components/responses/Problem"}
    post:
      operationId: decide
      summary: Accept, reject or defer changes in the plan
      description: >-
        Assets that share a route or a PM are decided together. All are recorded
        or none. The status is 409 if the plan is no longer the one that was seen, or
        has that decision already. It takes server.token or server.decide_token.
      security: [{bearer: []}]
      requestBody:
        required: true
        content: {application/json: {schema: {$ref: "#/components/schemas/DecisionRequest"}}}
      responses:
        "201":
          description: The decisions that were recorded.
          content: {application/json: {schema: {type: array, items: {$ref: "#/components/schemas/Decision"}}}}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/changes:
    get:
      operationId: listChanges
      summary: The accepted changes that the records do not yet show
      parameters:
        - {name: for, in: query, schema: {type: string, enum: [native, maximo, sap], default: native}}
        - name: part
          in: query
          description: The lines to load, those that undo them, or those to change by hand, which are always in the native form.
          schema: {type: string, enum: [load, undo, by_hand], default: load}
      responses:
        "200":
          description: The whole list, by PM number.
          content:
            application/json:
              schema:
                type: array
                items:
                  anyOf: [{$ref: "#/components/schemas/Change"}, {$ref: "#/components/schemas/MaximoChange"}, {$ref: "#/components/schemas/SAPChange"}]
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/diagnostics:
    get:
      operationId: listDiagnostics
      summary: What the checks of the latest complete run found, each with its remedy
      description: A later page is a 410 if a new run has been published since the first.
      parameters:
        - $ref: "#/components/parameters/plant"
        - $ref: "#/components/parameters/asset"
        - $ref: "#/components/parameters/component"
        - {name: code, in: query, schema: {type: string}}
        - {name: severity, in: query, schema: {$ref: "#/components/schemas/Severity"}}
        - $ref: "#/components/parameters/limit"
        - $ref: "#/components/parameters/cursor"
      responses:
        "200":
          description: One page.
          headers: {Link: {$ref: "#/components/headers/Link"}}
          content: {application/json: {schema: {type: array, items: {$ref: "#/components/schemas/DiagnosticRow"}}}}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/habits:
    get:
      operationId: listHabits
      summary: How each plant departs from the plain model, by the latest complete run
      parameters:
        - $ref: "#/components/parameters/plant"
      responses:
        "200":
          description: Every habit of each plant, the likeliest first.
          content: {application/json: {schema: {type: array, items: {$ref: "#/components/schemas/Habit"}}}}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/backtests:
    get:
      operationId: listBacktests
      summary: How well each class's earlier records predicted its later ones
      parameters:
        - $ref: "#/components/parameters/plant"
        - $ref: "#/components/parameters/class"
        - $ref: "#/components/parameters/limit"
        - $ref: "#/components/parameters/cursor"
      responses:
        "200":
          description: One page.
          headers: {Link: {$ref: "#/components/headers/Link"}}
          content: {application/json: {schema: {type: array, items: {$ref: "#/components/schemas/Backtest"}}}}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/outcomes:
    get:
      operationId: listOutcomes
      summary: Each change of interval in the records, and what it has saved
      parameters:
        - $ref: "#/components/parameters/plant"
        - $ref: "#/components/parameters/class"
        - $ref: "#/components/parameters/asset"
        - $ref: "#/components/parameters/limit"
        - $ref: "#/components/parameters/cursor"
      responses:
        "200":
          description: One page.
          headers: {Link: {$ref: "#/components/headers/Link"}}
          content: {application/json: {schema: {type: array, items: {$ref: "#/components/schemas/ChangeOutcome"}}}}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/outcomes/totals:
    get:
      operationId: listOutcomeTotals
      summary: Each plant's measured changes together
      parameters:
        - $ref: "#/components/parameters/plant"
        - $ref: "#/components/parameters/limit"
        - $ref: "#/components/parameters/cursor"
      responses:
        "200":
          description: One page.
          headers: {Link: {$ref: "#/components/headers/Link"}}
          content: {application/json: {schema: {type: array, items: {$ref: "#/components/schemas/OutcomeTotal"}}}}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/forecasts:
    get:
      operationId: listForecasts
      summary: Each class's next twelve months, as today and under the plan
      parameters:
        - $ref: "#/components/parameters/plant"
        - $ref: "#/components/parameters/class"
        - $ref: "#/components/parameters/limit"
        - $ref: "#/components/parameters/cursor"
      responses:
        "200":
          description: One page.
          headers: {Link: {$ref: "#/components/headers/Link"}}
          content: {application/json: {schema: {type: array, items: {$ref: "#/components/schemas/Forecast"}}}}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/trials:
    get:
      operationId: listTrials
      summary: Trials, newest first, and then the designs on offer
      parameters:
        - $ref: "#/components/parameters/plant"
        - $ref: "#/components/parameters/class"
        - {name: trial_id, in: query, schema: {type: integer, minimum: 1}}
        - $ref: "#/components/parameters/limit"
        - $ref: "#/components/parameters/cursor"
      responses:
        "200":
          description: One page.
          headers: {Link: {$ref: "#/components/headers/Link"}}
          content: {application/json: {schema: {type: array, items: {$ref: "#/components/schemas/Trial"}}}}
        default: {$ref: "#/components/responses/Problem"}
    post:
      operationId: startTrial
      summary: Start a trial, and decide to move and to hold its assets
      description: The status is 422 if it is too small to tell.
      security: [{bearer: []}]
      requestBody:
        content: {application/json: {schema: {$ref: "#/components/schemas/TrialRequest"}}}
      responses:
        "201":
          description: The trial and its assets.
          content: {application/json: {schema: {$ref: "#/components/schemas/TrialDesign"}}}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/trials/assets:
    get:
      operationId: listTrialAssets
      summary: The assets of the trials that were started
      parameters:
        - $ref: "#/components/parameters/plant"
        - $ref: "#/components/parameters/asset"
        - {name: trial_id, in: query, schema: {type: integer, minimum: 1}}
        - $ref: "#/components/parameters/limit"
        - $ref: "#/components/parameters/cursor"
      responses:
        "200":
          description: One page.
          headers: {Link: {$ref: "#/components/headers/Link"}}
          content: {application/json: {schema: {type: array, items: {$ref: "#/components/schemas/TrialAsset"}}}}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/trials/design:
    get:
      operationId: designTrial
      summary: Design a trial on a class, and change nothing
      parameters:
        - $ref: "#/components/parameters/plant"
        - $ref: "#/components/parameters/class"
        - {name: task, in: query, description: As task_evidence names it., schema: {type: string}}
        - {name: interval_days, in: query, schema: {type: number}}
        - {name: months, in: query, schema: {type: integer, minimum: 1}}
        - {name: seed, in: query, schema: {type: integer, minimum: 1, default: 1}}
      responses:
        "200":
          description: The trial and its assets.
          content: {application/json: {schema: {$ref: "#/components/schemas/TrialDesign"}}}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/trials/{trial_id}/stop:
    post:
      operationId: stopTrial
      summary: End a trial where the records end
      security: [{bearer: []}]
      parameters:
        - {name: trial_id, in: path, required: true, schema: {type: integer}}
      requestBody:
        content: {application/json: {schema: {$ref: "#/components/schemas/StopRequest"}}}
      responses:
        "200":
          description: The trial as it ended.
          content: {application/json: {schema: {$ref: "#/components/schemas/Trial"}}}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/alerts:
    get:
      operationId: listAlerts
      summary: Alerts and their delivery, newest first
      parameters:
        - $ref: "#/components/parameters/plant"
        - $ref: "#/components/parameters/asset"
        - $ref: "#/components/parameters/component"
        - $ref: "#/components/parameters/run_id"
        - {name: kind, in: query, schema: {$ref: "#/components/schemas/AlertKind"}}
        - {name: delivery_state, in: query, schema: {$ref: "#/components/schemas/DeliveryState"}}
        - $ref: "#/components/parameters/limit"
        - $ref: "#/components/parameters/cursor"
      responses:
        "200":
          description: One page.
          headers: {Link: {$ref: "#/components/headers/Link"}}
          content: {application/json: {schema: {type: array, items: {$ref: "#/components/schemas/AlertRow"}}}}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/runs:
    get:
      operationId: listRuns
      summary: Runs, newest first
      parameters:
        - {name: status, in: query, schema: {$ref: "#/components/schemas/RunStatus"}}
        - $ref: "#/components/parameters/limit"
        - $ref: "#/components/parameters/cursor"
      responses:
        "200":
          description: One page.
          headers: {Link: {$ref: "#/components/headers/Link"}}
          content: {application/json: {schema: {type: array, items: {$ref: "#/components/schemas/Run"}}}}
        default: {$ref: "#/components/responses/Problem"}
    post:
      operationId: startRun
      summary: Start a run
      description: If a run is already waiting to begin, that one is returned.
      security: [{bearer: []}]
      responses:
        "202":
          description: The run is queued.
          headers: {Location: {description: Where to follow it., schema: {type: string}}}
          content: {application/json: {schema: {$ref: "#/components/schemas/Run"}}}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/runs/{run_id}:
    get:
      operationId: getRun
      summary: One run
      parameters:
        - {name: run_id, in: path, required: true, schema: {type: integer}}
      responses:
        "200":
          description: The run.
          content: {application/json: {schema: {$ref: "#/components/schemas/Run"}}}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/exports:
    post:
      operationId: uploadExport
      summary: Put an export where the next run will read it
      security: [{bearer: []}]
      parameters:
        - {name: name, in: query, description: "The file's name, which must match a source's pattern. A form's own file name is the default.", schema: {type: string}}
        - {name: plant, in: query, description: Picks among sources that all match the name., schema: {type: string}}
      requestBody:
        required: true
        content:
          application/octet-stream: {schema: {type: string, format: binary}}
          multipart/form-data: {schema: {type: object, required: [file], properties: {file: {type: string, format: binary}}}}
      responses:
        "201":
          description: Stored, and not yet read.
          content: {application/json: {schema: {$ref: "#/components/schemas/Receipt"}}}
        "409": {$ref: "#/components/responses/Problem", description: Another file of this name has not been read yet.}
        "413": {$ref: "#/components/responses/Problem", description: Over server.max_upload_mb.}
        "422": {$ref: "#/components/responses/Problem", description: "No source, or more than one, would read this name."}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/openapi.yaml:
    get:
      operationId: getDescription
      summary: This description
      responses:
        "200": {description: OpenAPI 3.1., content: {application/yaml: {}}}
        default: {$ref: "#/components/responses/Problem"}
  /healthz:
    get:
      operationId: getHealth
      summary: Whether the process answers
      security: []
      responses:
        "200": {description: It does., content: {text/plain: {}}}
  /readyz:
    get:
      operationId: getReadiness
      summary: Whether the database answers
      security: []
      responses:
        "200": {description: It does., content: {text/plain: {}}}
        "503": {$ref: "#/components/responses/Problem"}
  /metrics:
    get:
      operationId: getMetrics
      summary: Prometheus metrics
      responses:
        "200": {description: The text format., content: {text/plain: {}}}
        default: {$ref: "#/components/responses/Problem"}
webhooks:
  alert:
    post:
      operationId: receiveAlerts
      summary: The alerts of one run, as a webhook of format json gets them
      security: []
      parameters:
        - {name: webhook-id, in: header, required: true, description: The same on every attempt., schema: {type: string}}
        - {name: webhook-timestamp, in: header, required: true, description: Unix seconds of this attempt., schema: {type: integer}}
        - {name: webhook-signature, in: header, description: "As in Standard Webhooks, if the webhook has a secret.", schema: {type: string}}
      requestBody:
        required: true
        content: {application/json: {schema: {$ref: "#/components/schemas/Event"}}}
      responses:
        2XX: {description: Taken.}
        "410": {description: Not tried again.}
        default: {description: "Tried again, no sooner than any Retry-After."}
components:
  securitySchemes:
    bearer: {type: http, scheme: bearer, description: "server.token; for reading, also server.read_token. A loopback server with neither can be read freely."}
    basic: {type: http, scheme: basic, description: "Either token as the password, with any user name. For reading only."}
  parameters:
    plant: {name: plant, in: query, schema: {type: string}}
    asset: {name: asset, in: query, schema: {type: string}}
    component: {name: component, in: query, schema: {type: string}}
    task: {name: task, in: query, description: A name or a PM number., schema: {type: string}}
    class: {name: class, in: query, schema: {type: string}}
    model: {name: model, in: query, schema: {$ref: "#/components/schemas/Model"}}
    action: {name: action, in: query, schema: {$ref: "#/components/schemas/Action"}}
    run_id: {name: run_id, in: query, schema: {type: integer, minimum: 1}}
    limit: {name: limit, in: query, description: Rows in a page. More than 5000 counts as 5000., schema: {type: integer, minimum: 1, default: 500}}
    cursor: {name: cursor, in: query, description: From the Link header., schema: {type: string}}
  headers:
    Link: {description: 'The next page, as <path>; rel="next". The last page has none.', schema: {type: string}}
  responses:
    Problem:
      description: What is wrong, and what to do (RFC 9457).
      content: {application/problem+json: {schema: {$ref: "#/components/schemas/Problem"}}}
  schemas:
    Model: {type: string, enum: [system, component, hidden]}
    Action: {type: string, enum: [shorten, lengthen, keep, no_advice]}
    AlertKind: {type: string, enum: [summary, interval_moved, first_advice, replacement_advised, change_harmful, trial_answered, run_failed, feed_quiet]}
    DeliveryState: {type: string, enum: [pending, delivered, failed, not_sent]}
    Severity: {type: string, enum: [note, warning, blocks]}
    Diagnostic:
      type: object
      properties:
        code: {type: string, description: "Go by this, and never by the message."}
        severity: {$ref: "#/components/schemas/Severity"}
        message: {type: string}
        remedy: {type: string}
        blocks: {type: array, items: {type: string, enum: [shorten, lengthen, keep]}}
    DiagnosticRow:
      allOf: [{$ref: "#/components/schemas/Diagnostic"}]
      properties:
        plant: {type: string}
        asset: {type: string}
        component: {type: string}
    Habit:
      type: object
      properties:
        plant: {type: string}
        habit: {type: string}
        probability: {type: number}
        size: {type: [number, "null"]}
        message: {type: string}
        remedy: {type: string}
    RunStatus: {type: string, enum: [queued, running, complete, failed]}
    Moment: {type: [string, "null"], description: A date or an RFC 3339 time.}
    PlanStatus: {type: string, enum: [unchanged, proposed, accepted, applied, rejected, deferred]}
    Verdict: {type: string, enum: [accept, reject, defer]}
    Backtest:
      description: A row of the view delaytime.backtests, whose columns have comments.
      type: object
      properties:
        plant: {type: string}
        class: {type: string}
        component: {type: string}
        model: {type: string, enum: [system, component, hidden]}
        verdict: {type: string, enum: [supported, contradicted, unclear]}
        reason: {type: string}
        assets: {type: integer}
        cutoffs: {type: integer}
        first_cutoff: {$ref: "#/components/schemas/Moment"}
        records_until: {$ref: "#/components/schemas/Moment"}
        failures_seen: {type: integer}
        failures_expected: {type: [number, "null"]}
        failures_low: {type: [number, "null"]}
        failures_high: {type: [number, "null"]}
        failures_rival: {type: [number, "null"]}
        findings_seen: {type: [integer, "null"]}
        findings_expected: {type: [number, "null"]}
        findings_low: {type: [number, "null"]}
        findings_high: {type: [number, "null"]}
        log_score_gain: {type: [number, "null"]}
        p_value: {type: [number, "null"]}
        cost_seen: {type: [number, "null"]}
        cost_expected: {type: [number, "null"]}
        cost_low: {type: [number, "null"]}
        cost_high: {type: [number, "null"]}
    ChangeOutcome:
      description: A row of the view delaytime.outcomes, whose columns have comments.
      type: object
      properties:
        plant: {type: string}
        asset: {type: string}
        component: {type: string}
        class: {type: string}
        objective: {type: string, enum: [cost, downtime]}
        changed_on: {$ref: "#/components/schemas/Moment"}
        interval_before_days: {type: number}
        interval_after_days: {type: number}
        days_since: {type: number}
        effect: {type: string, enum: [saving, loss, unclear, unpriced, too_short]}
        saving_per_year: {type: [number, "null"]}
        saving_low_per_year: {type: [number, "null"]}
        saving_high_per_year: {type: [number, "null"]}
        promised_saving_per_year: {type: [number, "null"]}
        failures_per_year_before: {type: number}
        failures_per_year_unchanged: {type: [number, "null"]}
        failures_per_year_after: {type: number}
        controls: {type: integer}
        task: {type: string}
        note: {type: string}
    OutcomeTotal:
      description: A row of the view delaytime.outcome_totals, whose columns have comments.
      type: object
      properties:
        plant: {type: string}
        objective: {type: string, enum: [cost, downtime]}
        changes: {type: integer}
        effect: {type: string, enum: [saving, loss, unclear, unpriced, too_short]}
        saving_per_year: {type: number}
        saving_low_per_year: {type: number}
        saving_high_per_year: {type: number}
        promised_changes: {type: integer}
        promised_saving_per_year: {type: [number, "null"]}
        delivered_per_year: {type: [number, "null"]}
    Forecast:
      description: A row of the view delaytime.forecasts, whose columns have comments.
      type: object
      properties:
        plant: {type: string}
        class: {type: string}
        component: {type: string}
        objective: {type: string, enum: [cost, downtime]}
        scenario: {type: string, enum: [today, plan]}
        assets: {type: integer}
        unmodelled: {type: integer}
        inspections: {type: number}
        failures: {type: number}
        failures_low: {type: number}
        failures_high: {type: number}
        findings: {type: [number, "null"]}
        findings_low: {type: [number, "null"]}
        findings_high: {type: [number, "null"]}
        parts: {type: [number, "null"]}
        parts_low: {type: [number, "null"]}
        parts_high: {type: [number, "null"]}
        cost: {type: [number, "null"]}
        cost_low: {type: [number, "null"]}
        cost_high: {type: [number, "null"]}
    Trial:
      description: A row of the view delaytime.trials, whose columns have comments.
      type: object
      properties:
        trial_id: {type: integer}
        plant: {type: string}
        class: {type: string}
        objective: {type: string, enum: [cost, downtime]}
        status: {type: string, enum: [proposed, too_small, waiting, running, not_followed, success, loss, inconclusive]}
        reason: {type: string}
        interval_days: {type: number}
        pairs: {type: integer}
        seed: {type: integer}
        months: {type: integer}
        move: {type: array, items: {type: string}}
        stay: {type: array, items: {type: string}}
        chance_of_answer: {type: number}
        worth_per_year: {type: number}
        expected_saving_per_year: {type: number}
        expected_failure_ratio: {type: number}
        dispersion: {type: number}
        started_on: {$ref: "#/components/schemas/Moment"}
        ends_on: {$ref: "#/components/schemas/Moment"}
        stopped_on: {$ref: "#/components/schemas/Moment"}
        started_by: {type: string}
        over: {type: boolean}
        failures_moved: {type: integer}
        failures_stayed: {type: integer}
        failure_ratio: {type: [number, "null"]}
        failure_ratio_low: {type: [number, "null"]}
        failure_ratio_high: {type: [number, "null"]}
        saving_per_year: {type: [number, "null"]}
        saving_low_per_year: {type: [number, "null"]}
        saving_high_per_year: {type: [number, "null"]}
        task: {type: string}
    TrialAsset:
      description: A row of the view delaytime.trial_assets, whose columns have comments.
      type: object
      properties:
        trial_id: {type: integer}
        plant: {type: string}
        asset: {type: string}
        component: {type: string}
        pair: {type: integer}
        arm: {type: string, enum: [move, stay]}
        interval_before_days: {type: number}
        interval_days: {type: number}
        failures_per_year: {type: number}
        failures_on_record: {type: integer}
        inspection_price: {type: number}
        failure_price: {type: number}
        decision_id: {type: [integer, "null"]}
        task: {type: string}
    TrialDesign:
      allOf: [{$ref: "#/components/schemas/Trial"}]
      properties:
        assets: {type: [array, "null"], items: {$ref: "#/components/schemas/TrialAsset"}}
    TrialRequest:
      type: object
      properties:
        plant: {type: string, description: Needed only if several have the class.}
        class: {type: string}
        interval_days: {type: number, description: By default the one whose answer is worth most.}
        months: {type: integer, description: "By default as long as it takes, up to 36."}
        seed: {type: integer, default: 1}
        started_by: {type: string, default: api}
        task: {type: string, description: As task_evidence names it. By default the one whose answer is worth most.}
    StopRequest:
      type: object
      properties:
        revert: {type: boolean, description: Send the moved assets back to their old intervals.}
        stopped_by: {type: string, default: api}
    PlanRow:
      type: object
      properties:
        run_id: {type: integer}
        plant: {type: string}
        asset: {type: string}
        component: {type: string}
        class: {type: string}
        objective: {type: string, enum: [cost, downtime]}
        route: {type: string}
        crew: {type: string}
        pm_number: {type: string}
        action: {$ref: "#/components/schemas/Action"}
        status: {$ref: "#/components/schemas/PlanStatus"}
        current_interval_days: {type: [number, "null"]}
        plan_interval_days: {type: [number, "null"]}
        bound_by: {type: string, enum: [none, required, availability, safety, decision, route, hours, crew_hours, limits, min_saving, evidence, no_advice, out_of_service]}
        reason: {type: string}
        required_interval_days: {type: [number, "null"]}
        breach: {type: boolean}
        planned_interval_days: {type: [number, "null"]}
        achieved_interval_days: {type: [number, "null"]}
        not_kept: {type: boolean}
        last_inspection: {$ref: "#/components/schemas/Moment"}
        next_due: {$ref: "#/components/schemas/Moment"}
        overdue: {type: boolean}
        records_until: {$ref: "#/components/schemas/Moment"}
        inspection_hours: {type: number}
        inspections_per_year_now: {type: number}
        inspections_per_year_plan: {type: number}
        hours_per_year_now: {type: number}
        hours_per_year_plan: {type: number}
        failures_per_year_now: {type: [number, "null"]}
        failures_per_year_plan: {type: [number, "null"]}
        cost_per_year_now: {type: [number, "null"]}
        cost_per_year_plan: {type: [number, "null"]}
        expected_saving_per_year: {type: [number, "null"]}
        expected_saving_low_per_year: {type: [number, "null"]}
        expected_saving_high_per_year: {type: [number, "null"]}
        probability_better: {type: [number, "null"]}
        hour_value: {type: number}
        evidence: {enum: [strong, moderate, weak, null]}
        interval_group: {type: integer}
        decision_id: {type: [integer, "null"]}
        task: {type: string}
    TaskRow:
      description: A row of the view delaytime.tasks, whose columns have comments.
      allOf: [{$ref: "#/components/schemas/PlanRow"}]
      type: object
      properties:
        includes: {type: string}
        visits_last_year: {type: integer}
        findings_last_year: {type: [integer, "null"]}
        failures_last_year: {type: integer}
        visit_cost_per_year_now: {type: [number, "null"]}
        task_group: {type: string}
        proposal: {type: string}
        unbudgeted_interval_days: {type: [number, "null"]}
        budget_visits_per_year: {type: [number, "null"]}
    Proposal:
      description: Like changes that wait for one decision. Its id stands for exactly those changes.
      type: object
      properties:
        proposal: {type: string}
        plant: {type: string}
        title: {type: string}
        action: {type: string, enum: [shorten, lengthen, keep]}
        required: {type: boolean}
        tasks: {type: integer}
        assets: {type: array, items: {type: string}}
        plan_interval_days: {type: number}
        hours_per_year_now: {type: number}
        hours_per_year_plan: {type: number}
        objective: {type: string, enum: [cost, downtime]}
        expected_saving_per_year: {type: [number, "null"]}
        expected_saving_low_per_year: {type: [number, "null"]}
        expected_saving_high_per_year: {type: [number, "null"]}
        weak: {type: integer, description: Its changes whose evidence is weak.}
    FailureMode:
      description: A row of the view delaytime.failure_modes, whose columns have comments.
      type: object
      properties:
        plant: {type: string}
        class: {type: string}
        failure_type: {type: string}
        objective: {type: string, enum: [cost, downtime]}
        failures: {type: integer}
        findings: {type: integer}
        reports: {type: integer}
        failures_last_year: {type: integer}
        fitted_alone: {type: boolean}
        defects_per_year: {type: [number, "null"]}
        defects_low_per_year: {type: [number, "null"]}
        defects_high_per_year: {type: [number, "null"]}
        mean_delay_days: {type: [number, "null"]}
        mean_delay_low_days: {type: [number, "null"]}
        mean_delay_high_days: {type: [number, "null"]}
        failure_cost: {type: [number, "null"]}
        failure_cost_low: {type: [number, "null"]}
        failure_cost_high: {type: [number, "null"]}
        uncaught: {type: boolean}
        message: {type: string}
    TaskCoverage:
      description: A row of the view delaytime.task_coverage, whose columns have comments.
      type: object
      properties:
        plant: {type: string}
        class: {type: string}
        task: {type: string}
        failure_type: {type: string}
        findings: {type: integer}
        detection: {type: number}
        detection_low: {type: number}
        detection_high: {type: number}
    TaskEvidence:
      description: A row of the view delaytime.task_evidence, whose columns have comments.
      type: object
      properties:
        plant: {type: string}
        class: {type: string}
        component: {type: string}
        task: {type: string}
        objective: {type: string, enum: [cost, downtime]}
        assets: {type: integer}
        planned_interval_days: {type: [number, "null"]}
        achieved_interval_days: {type: [number, "null"]}
        visits_last_year: {type: integer}
        cost_last_year: {type: [number, "null"]}
        visits: {type: integer}
        findings: {type: [integer, "null"]}
        findings_per_visit: {type: [number, "null"]}
        since_visit: {type: [array, "null"], items: {$ref: "#/components/schemas/FailureRate"}}
        idle: {type: boolean}
        message: {type: string}
        next_step: {type: string}
    FailureRate:
      type: object
      properties:
        from_days: {type: number}
        to_days: {type: [number, "null"]}
        failures: {type: integer}
        per_year: {type: number}
        low_per_year: {type: number}
        high_per_year: {type: number}
    BookCheck:
      description: A row of the view delaytime.books, whose columns have comments.
      type: object
      properties:
        plant: {type: string}
        class: {type: string}
        component: {type: string}
        objective: {type: string, enum: [cost, downtime]}
        measure: {type: string, enum: [visits, failures, spending]}
        assets: {type: integer}
        model_per_year: {type: number}
        last_year: {type: number}
        last_two_years: {type: number}
        agrees: {type: boolean}
    PlanSummary:
      type: object
      properties:
        run_id: {type: integer}
        budgets: {type: array, items: {$ref: "#/components/schemas/Budget"}}
        objective: {type: string, enum: [cost, downtime]}
        today: {$ref: "#/components/schemas/PlanPoint"}
        same_hours: {$ref: "#/components/schemas/PlanPoint"}
        chosen: {$ref: "#/components/schemas/PlanPoint"}
        curve: {type: array, items: {$ref: "#/components/schemas/PlanPoint"}}
        gap_per_year: {type: number}
        notes: {type: array, items: {type: string}}
        settings: {type: string}
        currency: {type: string}
        forced: {type: string, description: "What forces the proposed changes, if they cost more than leaving things alone."}
        sensitivities: {type: [array, "null"], items: {$ref: "#/components/schemas/Sensitivity"}}
        replacements: {type: [array, "null"], items: {$ref: "#/components/schemas/ReplacementDue"}}
    ReplacementDue:
      type: object
      description: A part that reaches its advised replacement age within a year of the records' end.
      properties:
        plant: {type: string}
        asset: {type: string}
        component: {type: string}
        class: {type: string}
        due: {$ref: "#/components/schemas/Moment"}
        overdue: {type: boolean}
        recommended_replacement_age_days: {type: number}
        recommended_replacement_age_meter: {type: [number, "null"]}
        meter_unit: {type: [string, "null"]}
        failure_probability_next_year: {type: [number, "null"]}
    Sensitivity:
      type: object
      description: How the plan's yearly saving depends on one cost, with its intervals held.
      properties:
        cost: {type: string, enum: [inspection, defect, failure]}
        tasks: {type: integer, description: The tasks that have advice.}
        assumed: {type: integer, description: "Those for which the settings or the register give the cost, and not the work orders."}
        least: {type: number}
        most: {type: number}
        saving_if_half: {type: number}
        saving_if_double: {type: number}
        reversed: {type: integer, description: "The changes that pay now, and would lose at half or at twice the cost."}
    PlanPoint:
      type: object
      properties:
        hours_per_year: {type: number}
        cost_per_year: {type: number}
        failures_per_year: {type: number}
    Budget:
      type: object
      properties:
        crew: {type: string}
        budget_hours_per_year: {type: [number, "null"]}
        hours_per_year_now: {type: number}
        hours_per_year_plan: {type: number}
        least_hours_per_year: {type: number}
        met: {type: boolean}
        hour_value: {type: number}
    Decision:
      type: object
      properties:
        decision_id: {type: integer}
        decided_at: {type: string, format: date-time}
        decided_by: {type: string}
        run_id: {type: integer}
        plant: {type: string}
        asset: {type: string}
        component: {type: string}
        decision: {$ref: "#/components/schemas/Verdict"}
        note: {type: string}
        current_interval_days: {type: [number, "null"]}
        planned_interval_days: {type: [number, "null"]}
        plan_interval_days: {type: [number, "null"]}
        interval_days: {type: number}
        objective: {type: string, enum: [cost, downtime]}
        expected_saving_per_year: {type: [number, "null"]}
        expected_saving_low_per_year: {type: [number, "null"]}
        expected_saving_high_per_year: {type: [number, "null"]}
        failures_per_year_now: {type: [number, "null"]}
        failures_per_year_plan: {type: [number, "null"]}
        records_until: {$ref: "#/components/schemas/Moment"}
        deferred_until: {$ref: "#/components/schemas/Moment"}
        applied_on: {$ref: "#/components/schemas/Moment"}
        task: {type: string}
        pm_number: {type: string}
        name_source: {type: string, enum: [typed, account, proxy]}
        cmms_interval_days: {type: [number, "null"]}
        listed_interval_days: {type: [number, "null"]}
        withdrawn_interval_days: {type: [number, "null"]}
    DecisionRequest:
      type: object
      description: Name the assets or the proposals, or set all. With run_id, the request is refused if a later run has replaced that plan.
      required: [decision]
      properties:
        decision: {$ref: "#/components/schemas/Verdict"}
        assets: {type: array, items: {$ref: "#/components/schemas/DecisionTarget"}}
        proposals: {type: array, items: {type: string}}
        all: {type: boolean}
        confirm_loss: {type: boolean, description: "Lets interval_days add over half of today's cost."}
        interval_days: {type: [number, "null"]}
        defer_days: {type: [number, "null"]}
        note: {type: string}
        decided_by: {type: string}
        run_id: {type: integer}
    DecisionTarget:
      type: object
      description: With plan_interval_days, the request is refused if the plan now has another.
      required: [asset]
      properties:
        plant: {type: string}
        asset: {type: string}
        component: {type: string}
        plan_interval_days: {type: [number, "null"]}
        decision_id: {type: [integer, "null"], description: "The decision that was seen on it, or 0 for none. Without it, a request with run_id or plan_interval_days is refused if someone else has decided on that run."}
        task: {type: string, description: "A name or a PM number. By default all the asset's tasks, or with an interval the one that its row of the plan names."}
    Change:
      type: object
      properties:
        plant: {type: string}
        pm_number: {type: string}
        asset: {type: string}
        route: {type: string}
        old_interval_days: {type: [number, "null"]}
        new_interval_days: {type: number}
        old_frequency: {type: string}
        new_frequency: {type: string}
        expected_saving_per_year: {type: [number, "null"]}
        decided_by: {type: string}
        decided_at: {type: string, format: date-time}
        note: {type: string}
        task: {type: string}
        reversal: {type: boolean, description: True if it takes back a change that was listed before.}
        by_hand: {type: string, description: "Why it cannot be loaded, and what to do instead. Empty on a list for loading."}
    MaximoChange:
      type: object
      properties:
        PMNUM: {type: string}
        SITEID: {type: string}
        FREQUENCY: {type: [number, "null"]}
        FREQUNIT: {type: string}
        OLD_FREQUENCY: {type: [number, "null"]}
        OLD_FREQUNIT: {type: string}
        ASSETS: {type: string}
    SAPChange:
      type: object
      properties:
        WARPL: {type: string}
        ZYKL1: {type: [number, "null"]}
        ZEIEH: {type: string}
        OLD_ZYKL1: {type: [number, "null"]}
        OLD_ZEIEH: {type: string}
        PLANT: {type: string}
        ASSETS: {type: string}
    Recommendation:
      type: object
      properties:
        plant: {type: string}
        asset: {type: string}
        component: {type: string}
        class: {type: string}
        model: {$ref: "#/components/schemas/Model"}
        objective: {type: string, enum: [cost, downtime]}
        action: {$ref: "#/components/schemas/Action"}
        reason: {type: string}
        current_interval_days: {type: [number, "null"]}
        recommended_interval_days: {type: [number, "null"]}
        expected_saving_per_year: {type: [number, "null"]}
        probability_better: {type: [number, "null"]}
        optimal_interval_days: {type: [number, "null"]}
        optimal_interval_low_days: {type: [number, "null"]}
        optimal_interval_high_days: {type: [number, "null"]}
        arrival_rate_per_day: {type: [number, "null"]}
        arrival_rate_low_per_day: {type: [number, "null"]}
        arrival_rate_high_per_day: {type: [number, "null"]}
        mean_onset_days: {type: [number, "null"]}
        mean_onset_low_days: {type: [number, "null"]}
        mean_onset_high_days: {type: [number, "null"]}
        mean_delay_days: {type: [number, "null"]}
        mean_delay_low_days: {type: [number, "null"]}
        mean_delay_high_days: {type: [number, "null"]}
        detection: {type: [number, "null"]}
        detection_low: {type: [number, "null"]}
        detection_high: {type: [number, "null"]}
        pm_detection: {type: [number, "null"]}
        log_likelihood: {type: [number, "null"]}
        inspection_cost_per_year: {type: [number, "null"]}
        replacement_age_days: {type: [number, "null"]}
        replacement_cost_per_year: {type: [number, "null"]}
        run_to_failure_cost_per_year: {type: [number, "null"]}
        unavailability: {type: [number, "null"]}
        availability_interval_days: {type: [number, "null"]}
        grounds: {type: string, description: "The reason, without the intervals and the saving."}
        evidence: {enum: [strong, moderate, weak, null]}
        expected_saving_low_per_year: {type: [number, "null"]}
        expected_saving_high_per_year: {type: [number, "null"]}
        failures_per_year_now: {type: [number, "null"]}
        failures_per_year_advised: {type: [number, "null"]}
        inspections_per_year_now: {type: [number, "null"]}
        inspections_per_year_advised: {type: [number, "null"]}
        meter_unit: {type: [string, "null"]}
        current_interval_meter: {type: [number, "null"]}
        recommended_interval_meter: {type: [number, "null"]}
        onset_shape: {type: [number, "null"]}
        onset_shape_low: {type: [number, "null"]}
        onset_shape_high: {type: [number, "null"]}
        onset_scale_days: {type: [number, "null"]}
        onset_scale_low_days: {type: [number, "null"]}
        onset_scale_high_days: {type: [number, "null"]}
        b10_days: {type: [number, "null"]}
        b10_low_days: {type: [number, "null"]}
        b10_high_days: {type: [number, "null"]}
        covariate_effects: {type: [array, "null"], items: {type: object}, description: The effects of the covariates in its class.}
        replacement_action: {type: [string, "null"], description: "start, sooner, later or keep."}
        current_replacement_age_days: {type: [number, "null"]}
        recommended_replacement_age_days: {type: [number, "null"]}
        replacement_date: {$ref: "#/components/schemas/Moment"}
        replacement_saving_per_year: {type: [number, "null"]}
        replacement_saving_low_per_year: {type: [number, "null"]}
        replacement_saving_high_per_year: {type: [number, "null"]}
        replacement_probability_better: {type: [number, "null"]}
        onset_sigma: {type: [number, "null"]}
        onset_sigma_low: {type: [number, "null"]}
        onset_sigma_high: {type: [number, "null"]}
        failure_probability_next_year: {type: [number, "null"]}
        remaining_life_days: {type: [number, "null"]}
        recommended_replacement_age_meter: {type: [number, "null"]}
        delay_family: {type: [string, "null"]}
        parameters: {type: [object, "null"], description: The chosen fit.}
        pool_size: {type: integer}
        failures: {type: integer}
        inspections: {type: integer}
        defects_found: {type: [integer, "null"]}
        window_opens: {$ref: "#/components/schemas/Moment"}
        window_closes: {$ref: "#/components/schemas/Moment"}
        warnings: {type: [array, "null"], items: {type: string}}
        next_inspection_date: {$ref: "#/components/schemas/Moment"}
        cheapest_policy: {type: [string, "null"]}
        task: {type: string}
    HistoryRow:
      allOf: [{$ref: "#/components/schemas/Recommendation"}]
      type: object
      properties:
        run_id: {type: integer}
        run_at: {type: string, format: date-time}
        as_of: {$ref: "#/components/schemas/Moment"}
    Alert:
      type: object
      properties:
        alert_id: {type: integer}
        run_id: {type: integer}
        created_at: {type: string, format: date-time}
        as_of: {$ref: "#/components/schemas/Moment"}
        kind: {$ref: "#/components/schemas/AlertKind"}
        plant: {type: [string, "null"]}
        asset: {type: [string, "null"]}
        component: {type: [string, "null"]}
        previous_interval_days: {type: [number, "null"]}
        new_interval_days: {type: [number, "null"]}
        recommended_interval_days: {type: [number, "null"]}
        expected_saving_per_year: {type: [number, "null"]}
        causes: {type: array, items: {type: string, enum: [defect_rate, delay, detection, costs, settings, evidence, hours]}}
        moved: {type: [string, "null"], enum: [plan, best, null], description: Which interval the previous and the new one are.}
        reason: {type: string}
        task: {type: [string, "null"]}
    AlertRow:
      allOf: [{$ref: "#/components/schemas/Alert"}]
      type: object
      properties:
        message_id: {type: string}
        delivery_state: {$ref: "#/components/schemas/DeliveryState"}
        delivery_attempts: {type: integer}
        delivered_at: {type: [string, "null"], format: date-time}
        delivery_error: {type: [string, "null"]}
    Run:
      type: object
      properties:
        run_id: {type: integer}
        status: {$ref: "#/components/schemas/RunStatus"}
        trigger: {type: string, enum: [command, schedule, api]}
        slot: {type: [string, "null"], format: date-time}
        as_of: {$ref: "#/components/schemas/Moment"}
        queued_at: {type: string, format: date-time}
        started_at: {type: [string, "null"], format: date-time}
        finished_at: {type: [string, "null"], format: date-time}
        version: {type: string}
        settings: {type: [object, "null"], description: Without the secrets.}
        inputs:
          type: array
          items: {type: object, properties: {file: {type: string}, sha256: {type: string}, refused: {type: boolean}}}
        assets: {type: integer}
        error: {type: [string, "null"]}
    Receipt:
      type: object
      properties:
        file: {type: string}
        bytes: {type: integer}
        sha256: {type: string}
    Problem:
      type: object
      properties:
        title: {type: string}
        status: {type: integer}
        detail: {type: string}
    Event:
      type: object
      properties:
        type: {type: string, description: "alert.digest for several alerts; alert.test, with none, from delaytime doctor; else alert. and the kind."}
        timestamp: {type: string, format: date-time}
        data:
          type: object
          properties:
            message_id: {type: string}
            run_id: {type: integer}
            title: {type: string}
            url: {type: string, description: Only if server.public_url is set.}
            total: {type: integer, description: "If this is more than are listed, get the rest from /api/v1/alerts by run_id."}
            alerts: {type: array, items: {$ref: "#/components/schemas/Alert"}}
