-- +goose Up
CREATE VIEW delaytime.recommendations AS
SELECT plant, asset, component, class, model, objective, action, reason,
       current_interval_days, recommended_interval_days, expected_saving_per_year, probability_better,
       optimal_interval_days, optimal_interval_low_days, optimal_interval_high_days,
       arrival_rate_per_day, arrival_rate_low_per_day, arrival_rate_high_per_day,
       mean_onset_days, mean_onset_low_days, mean_onset_high_days,
       mean_delay_days, mean_delay_low_days, mean_delay_high_days,
       detection, detection_low, detection_high, pm_detection,
       delay_family, parameters, log_likelihood, pool_size,
       failures, inspections, defects_found, window_opens, window_closes, warnings,
       next_inspection_date, cheapest_policy, inspection_cost_per_year, replacement_age_days,
       replacement_cost_per_year, run_to_failure_cost_per_year, unavailability, availability_interval_days
FROM delaytime_data.recommendations
WHERE run_id = (SELECT id FROM delaytime_data.latest_run);

CALL delaytime_data.describe('recommendations', 'The advice of the latest complete run: one row per plant, asset and component. Days are calendar days.',
    'plant', 'The plant.',
    'asset', 'The asset, as the export names it.',
    'component', 'The component. Empty when the asset is taken whole.',
    'class', 'The class that the asset may be pooled with. Empty if it has none.',
    'model', 'system, component or hidden.',
    'objective', 'What is minimised: cost (amounts are money) or downtime (amounts are hours).',
    'action', 'What to do with the inspection interval: shorten, lengthen, keep or no_advice.',
    'reason', 'Why, or what is missing, in a sentence.',
    'current_interval_days', 'The median of the recent gaps between inspections, else the planned interval.',
    'recommended_interval_days', 'What to type into the CMMS. The current interval for keep, null for no_advice.',
    'expected_saving_per_year', 'What the change should save in a year, in money or hours. It may be negative or null for a change made to meet an availability target.',
    'probability_better', 'The chance that the recommended interval is better than the current one.',
    'optimal_interval_days', 'The optimum at the maximum-likelihood estimates, without limits. Null when inspection never pays.',
    'optimal_interval_low_days', 'The low end of the optimum''s 95% range. Null if open.',
    'optimal_interval_high_days', 'The high end of the optimum''s 95% range. Null if open.',
    'arrival_rate_per_day', 'Defects arising per day, under the system model.',
    'arrival_rate_low_per_day', 'The low end of the arrival rate''s 95% range. Null if open.',
    'arrival_rate_high_per_day', 'The high end of the arrival rate''s 95% range. Null if open.',
    'mean_onset_days', 'The mean time from new to a defect (component) or to failure (hidden).',
    'mean_onset_low_days', 'The low end of the mean onset''s 95% range. Null if open.',
    'mean_onset_high_days', 'The high end of the mean onset''s 95% range. Null if open.',
    'mean_delay_days', 'The mean time from a defect to the failure it causes, counting those that give no warning.',
    'mean_delay_low_days', 'The low end of the mean delay''s 95% range. Null if open.',
    'mean_delay_high_days', 'The high end of the mean delay''s 95% range. Null if open.',
    'detection', 'The chance that an inspection finds and removes a defect that is there.',
    'detection_low', 'The low end of the detection''s 95% range. Null if open.',
    'detection_high', 'The high end of the detection''s 95% range. Null if open.',
    'pm_detection', 'The same chance for a PM, when the asset has PMs beside its inspections.',
    'delay_family', 'The law chosen for the delay.',
    'parameters', 'All the parameters of the chosen fit, in operating days.',
    'log_likelihood', 'Of the chosen fit. In a pool, this asset''s share.',
    'pool_size', 'The number of histories that were fitted together.',
    'failures', 'Failures inside the window.',
    'inspections', 'Inspections and PMs inside the window.',
    'defects_found', 'Defects found inside the window. Null when no inspection has a count.',
    'window_opens', 'The start of the time that the records speak for.',
    'window_closes', 'The end of the time that the records speak for.',
    'warnings', 'Doubts about the records or the fit.',
    'next_inspection_date', 'When the next inspection is due, for components and hidden failures.',
    'cheapest_policy', 'For a component: inspect, age_replacement or run_to_failure. Null until one is probably the cheapest.',
    'inspection_cost_per_year', 'For a component: the yearly amount under the best inspection interval.',
    'replacement_age_days', 'For a component: the best age to replace it at. Null if that never pays.',
    'replacement_cost_per_year', 'For a component: the yearly amount when replaced at that age.',
    'run_to_failure_cost_per_year', 'For a component: the yearly amount when left to fail.',
    'unavailability', 'For a hidden failure: the share of time spent failed.',
    'availability_interval_days', 'For a hidden failure: the longest test interval that probably meets the availability target.');

-- The columns of recommendations, with their comments, after three of its own.
-- +goose StatementBegin
DO $$
DECLARE
    names text;
    pairs text[];
BEGIN
    SELECT string_agg(format('r.%I', attname), ', ' ORDER BY attnum) INTO names
    FROM pg_attribute WHERE attrelid = 'delaytime.recommendations'::regclass;
    SELECT array_agg(word ORDER BY attnum, n) INTO pairs
    FROM pg_attribute, unnest(ARRAY[attname::text, col_description(attrelid, attnum)]) WITH ORDINALITY w(word, n)
    WHERE attrelid = 'delaytime.recommendations'::regclass;

    EXECUTE format($view$
        CREATE VIEW delaytime.recommendation_history AS
        SELECT r.run_id, run.finished_at AS run_at, left(nullif(run.as_of, ''), 10)::date AS as_of, %s
        FROM delaytime_data.recommendations r
        JOIN delaytime_data.runs run ON run.id = r.run_id AND run.status = 'complete'$view$, names);
    CALL delaytime_data.describe('recommendation_history', 'The advice of every complete run that is still kept.', VARIADIC ARRAY[
        'run_id', 'The run: see runs.',
        'run_at', 'When the run was published.',
        'as_of', 'The date after which the run hid records, if it did.'] || pairs);
END $$;
-- +goose StatementEnd

CREATE VIEW delaytime.cost_curves AS
SELECT d.plant, d.asset, d.component, c.*
FROM delaytime_data.latest_details d,
     unnest(d.interval_days, d.per_year, d.per_year_low, d.per_year_high) c(interval_days, per_year, per_year_low, per_year_high);

CALL delaytime_data.describe('cost_curves', 'The yearly cost, or hours down, at each inspection interval, from the latest complete run.',
    'plant', 'The plant.', 'asset', 'The asset.', 'component', 'The component, or empty.',
    'interval_days', 'The inspection interval.',
    'per_year', 'The yearly amount, averaged over the uncertainty.',
    'per_year_low', 'The low end of its 95% range.',
    'per_year_high', 'The high end of its 95% range.');

CREATE VIEW delaytime.model_candidates AS
SELECT d.plant, d.asset, d.component, c.*
FROM delaytime_data.latest_details d, json_to_recordset(d.candidates)
     c(onset_family text, delay_family text, zero_delay boolean, log_likelihood float8, aic float8, chosen boolean, note text);

CALL delaytime_data.describe('model_candidates', 'The models that the latest complete run tried.',
    'plant', 'The plant.', 'asset', 'The asset.', 'component', 'The component, or empty.',
    'onset_family', 'The law of the onset. Empty under the system model.',
    'delay_family', 'The law of the delay.',
    'zero_delay', 'Whether a share of defects gives no warning.',
    'log_likelihood', 'At the maximum. Null if it was not fitted.',
    'aic', 'Akaike''s criterion: lower is better.',
    'chosen', 'True for the model that is reported.',
    'note', 'Why it was skipped, if it was.');

CREATE VIEW delaytime.failure_checks AS
SELECT d.plant, d.asset, d.component, c.*
FROM delaytime_data.latest_details d, json_to_recordset(d.failure_bins)
     c(from_days float8, to_days float8, observed integer, expected float8, exposed_days float8);

CALL delaytime_data.describe('failure_checks', 'Failures seen against failures expected, by time since the latest inspection, from the latest complete run.',
    'plant', 'The plant.', 'asset', 'The asset.', 'component', 'The component, or empty.',
    'from_days', 'Where the band of time since inspection starts.',
    'to_days', 'Where it ends.',
    'observed', 'The failures on record in the band.',
    'expected', 'The failures that the fitted model expects in it.',
    'exposed_days', 'The time spent in the band, over all the gaps. Divide by it for a failure rate.');

CREATE VIEW delaytime.inspection_schedule AS
SELECT d.plant, d.asset, d.component, c.*
FROM delaytime_data.latest_details d, json_to_recordset(d.schedule)
     c(policy text, position integer, task text, age_days float8, due date, expected_profit float8);

CALL delaytime_data.describe('inspection_schedule', 'The coming inspections of parts whose best intervals are unequal, from the latest complete run.',
    'plant', 'The plant.', 'asset', 'The asset.', 'component', 'The component, or empty.',
    'policy', 'sequential, equal-risk, periodic or finite-horizon.',
    'position', '1 for the next thing due under this policy.',
    'task', 'inspect, or retire at the end of a finite horizon.',
    'age_days', 'The age at which it is due.',
    'due', 'The date on which it is due.',
    'expected_profit', 'Of the whole of a finite horizon, from today to retirement. Null under the other policies.');

CREATE VIEW delaytime.search_orders AS
SELECT d.plant, d.asset, r.class, c.*
FROM delaytime_data.latest_details d JOIN delaytime_data.recommendations r USING (run_id, plant, asset, component), json_to_recordset(d.search_order)
     c(position integer, unit text, failures integer, share float8, failure_rate_per_day float8, inspection_hours float8,
       mean_search_hours float8, net_income_per_day float8, exact boolean);

CALL delaytime_data.describe('search_orders', 'The order in which to search a stopped asset for the unit that failed, from the latest complete run.',
    'plant', 'The plant.', 'asset', 'The asset.', 'class', 'Its class, or empty.',
    'position', '1 for the unit to check first.',
    'unit', 'The component.',
    'failures', 'Its failures on record.',
    'share', 'The chance that it is the cause of a stop.',
    'failure_rate_per_day', 'Its failure rate.',
    'inspection_hours', 'The time that it takes to check.',
    'mean_search_hours', 'The mean time to find the cause, under the whole order.',
    'net_income_per_day', 'The net income under the whole order.',
    'exact', 'False if a better order may exist.');

CREATE VIEW delaytime.repair_policies AS
SELECT d.plant, d.asset, r.class, c.*
FROM delaytime_data.latest_details d JOIN delaytime_data.recommendations r USING (run_id, plant, asset, component), json_to_recordset(d.repair_policy)
     c(failure_type text, action text, failures integer, share float8, repair_cost float8, repair_hours float8, break_even_cost float8,
       scheme text, cost_per_year float8, availability float8, mean_life_days float8);

CALL delaytime_data.describe('repair_policies', 'Whether to repair or replace after each type of failure, from the latest complete run.',
    'plant', 'The plant.', 'asset', 'The asset.', 'class', 'Its class, or empty.',
    'failure_type', 'The site''s code for the way it failed.',
    'action', 'repair or replace.',
    'failures', 'Failures of this type on record.',
    'share', 'Their share of the asset''s failures.',
    'repair_cost', 'The mean cost of one repair.',
    'repair_hours', 'The mean time that one repair takes.',
    'break_even_cost', 'The repair cost above which replacing is cheaper.',
    'scheme', 'The best inspection scheme, for the whole policy.',
    'cost_per_year', 'The yearly cost of the whole policy, with lost production.',
    'availability', 'The share of time in service under the whole policy.',
    'mean_life_days', 'The mean time between replacements. Null if there are none.');

CREATE VIEW delaytime.records AS
SELECT nullif(r.id, '') AS id, r.plant, r.asset, r.class, r.component, r.type, r.time, r.date_only, r.defects_found,
       nullif(r.parent_id, '') AS parent_id, r.downtime_hours, r.cost, r.description, r.failure_type, r.meter_hours,
       r.how_long_ago_days, r.how_much_longer_days, f.name AS file, r.line, r.file_id
FROM delaytime_data.records r LEFT JOIN delaytime_data.files f ON f.id = r.file_id
WHERE NOT r.ignored;

CALL delaytime_data.describe('records', 'The latest version of each work order. Ignored and withdrawn orders are left out.',
    'id', 'The order''s number in its plant. Null if the export has none.',
    'plant', 'The plant.', 'asset', 'The asset.', 'class', 'The asset''s class, or empty.', 'component', 'The component, or empty.',
    'type', 'failure, inspection, pm, defect, replacement, installed, retired or meter.',
    'time', 'When it happened. Midnight UTC of the date when date_only is true.',
    'date_only', 'True if the export gave a date and no time.',
    'defects_found', 'What an inspection found. Null is not recorded, never zero.',
    'parent_id', 'The order that this one follows up.',
    'downtime_hours', 'Hours out of service.',
    'cost', 'What the work cost.',
    'description', 'The order''s text.',
    'failure_type', 'The site''s code for the way it failed.',
    'meter_hours', 'The hour meter at that time.',
    'how_long_ago_days', 'The engineer''s view of how long ago the defect could first have been noticed.',
    'how_much_longer_days', 'The engineer''s view of how much longer the defect could have been left.',
    'file', 'The file that first brought this version.',
    'line', 'Its line in that file.',
    'file_id', 'That file: see files.');

CREATE VIEW delaytime.record_versions AS
SELECT nullif(r.id, '') AS id, r.plant, r.asset, r.class, r.component, r.type, r.time, r.date_only, r.defects_found,
       nullif(r.parent_id, '') AS parent_id, r.downtime_hours, r.cost, r.description, r.failure_type, r.meter_hours,
       r.how_long_ago_days, r.how_much_longer_days, f.name AS file, r.line, r.file_id,
       r.fate AS status, r.ended_at, r.ended_by AS ended_by_file_id
FROM delaytime_data.earlier_records r LEFT JOIN delaytime_data.files f ON f.id = r.file_id
UNION ALL
SELECT *, 'current', NULL, NULL FROM delaytime.records;

-- +goose StatementBegin
DO $$
DECLARE
    pairs text[];
BEGIN
    SELECT array_agg(word ORDER BY attnum, n) INTO pairs
    FROM pg_attribute, unnest(ARRAY[attname::text, col_description(attrelid, attnum)]) WITH ORDINALITY w(word, n)
    WHERE attrelid = 'delaytime.records'::regclass;
    CALL delaytime_data.describe('record_versions', 'Every version of every work order, current or not.', VARIADIC pairs || ARRAY[
        'status', 'current; corrected or withdrawn; or reread, when new settings made something else of its row.',
        'ended_at', 'When this version stopped counting.',
        'ended_by_file_id', 'The file whose load ended it: see files.']);
END $$;
-- +goose StatementEnd

CREATE VIEW delaytime.rejected_rows AS
SELECT f.name AS file, r.line, r.reason, nullif(r.code, '') AS code, r.text, f.loaded_at AS rejected_at, r.file_id
FROM delaytime_data.rejections r JOIN delaytime_data.files f ON f.id = r.file_id
UNION ALL
SELECT name, NULL, refusal, NULL, '', loaded_at, id FROM delaytime_data.files f
WHERE refusal IS NOT NULL AND NOT EXISTS (SELECT FROM delaytime_data.files later WHERE later.path = f.path AND later.id > f.id);

CALL delaytime_data.describe('rejected_rows', 'Rows and files that could not be read and have not been mended since. Each is listed once, where it was last seen.',
    'file', 'The file.',
    'line', 'Where the row starts. Null when the whole file was refused.',
    'reason', 'What is wrong, and what to do.',
    'code', 'COLUMN=value, when the reason is that no rule covers this code.',
    'text', 'The row as it stood in the file.',
    'rejected_at', 'When the file was last read.',
    'file_id', 'The file: see files.');

CREATE VIEW delaytime.files AS
SELECT f.id AS file_id, f.name AS file, f.sha256, f.bytes, f.exported_at, f.loaded_at,
       CASE WHEN f.refusal IS NULL THEN 'loaded' ELSE 'refused' END AS status, f.refusal,
       coalesce(s.read, 0) AS rows_read, coalesce(s.new, 0) AS rows_new, coalesce(s.changed, 0) AS rows_changed,
       coalesce(s.unchanged, 0) AS rows_unchanged, coalesce(s.outdated, 0) AS rows_outdated,
       coalesce(s.ignored, 0) AS rows_ignored, coalesce(s.rejected, 0) AS rows_rejected,
       coalesce(s.registered, 0) AS rows_registered, coalesce(s.withdrawn, 0) AS records_withdrawn,
       coalesce(s.warnings, '{}') AS warnings, coalesce(s.why_ignored, '[]') AS why_ignored
FROM delaytime_data.files f, jsonb_to_record(f.summary)
     s(read integer, new integer, changed integer, unchanged integer, outdated integer, ignored integer,
       rejected integer, registered integer, withdrawn integer, warnings text[], why_ignored jsonb);

CALL delaytime_data.describe('files', 'Each export, with the counts of its latest reading. A file that is overwritten has a row for each content.',
    'file_id', 'Its number.',
    'file', 'Its path, from the settings file if it is under that folder.',
    'sha256', 'The SHA-256 of its bytes.',
    'bytes', 'Its size.',
    'exported_at', 'When it was written. Of two files that list an order, the later one wins.',
    'loaded_at', 'When it was last read.',
    'status', 'loaded, or refused: nothing was taken from its latest reading.',
    'refusal', 'Why it was refused.',
    'rows_read', 'All its rows.',
    'rows_new', 'Rows that added a record.',
    'rows_changed', 'Rows that corrected a record.',
    'rows_unchanged', 'Rows that were already on record, or repeated in the file.',
    'rows_outdated', 'Rows left aside because a newer file says otherwise.',
    'rows_ignored', 'Rows that a rule ignores.',
    'rows_rejected', 'Rows that could not be read.',
    'rows_registered', 'Rows of an asset register.',
    'records_withdrawn', 'Records that it withdrew.',
    'warnings', 'What in it may spoil a fit.',
    'why_ignored', 'The ten commonest reasons for ignoring its rows, each with its count.');

CREATE VIEW delaytime.assets AS
SELECT a.plant, a.asset, e.*, f.name AS file
FROM delaytime_data.assets a JOIN delaytime_data.files f ON f.id = a.file_id, jsonb_to_record(a.entry)
     e(class text, in_service date, retired date, planned_interval_days float8,
       inspection_cost float8, defect_cost float8, failure_cost float8, operating_pattern text);

CALL delaytime_data.describe('assets', 'The asset register: the latest entry for each asset.',
    'plant', 'The plant.', 'asset', 'The asset.', 'class', 'Its class, or empty.',
    'in_service', 'When it was new.',
    'retired', 'When it left service.',
    'planned_interval_days', 'The inspection interval on the plan.',
    'inspection_cost', 'The cost of one inspection.',
    'defect_cost', 'The cost of putting one defect right.',
    'failure_cost', 'The cost of one failure.',
    'operating_pattern', 'Its running hours in a week.',
    'file', 'The register that says so.');

CREATE VIEW delaytime.runs AS
SELECT id AS run_id, status, trigger, slot, left(nullif(as_of, ''), 10)::date AS as_of, queued_at, started_at, finished_at,
       version, settings, inputs, assets, error
FROM delaytime_data.runs;

CALL delaytime_data.describe('runs', 'Each run, and what it came from. Only a complete run has results in the other views.',
    'run_id', 'Its number.',
    'status', 'queued, running, complete or failed.',
    'trigger', 'What started it: command, schedule or api.',
    'slot', 'The scheduled time that it answers. No slot has two runs.',
    'as_of', 'The date after which it hid records, if it did.',
    'queued_at', 'When it was asked for.',
    'started_at', 'When work began.',
    'finished_at', 'When it was published, or failed.',
    'version', 'The version of delaytime.',
    'settings', 'The sources, defaults and overrides that it used. Never a secret.',
    'inputs', 'The files that it found, each with its SHA-256. Records from files loaded earlier count too.',
    'assets', 'The number of assets in it.',
    'error', 'Why it failed.');
