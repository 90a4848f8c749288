SET statement_timeout = 0;
SET lock_timeout = 0;
SET idle_in_transaction_session_timeout = 0;
SET client_encoding = 'UTF8';
SET standard_conforming_strings = on;
SELECT pg_catalog.set_config('search_path', '', false);
SET check_function_bodies = false;
SET xmloption = content;
SET client_min_messages = warning;
SET row_security = off;
CREATE SCHEMA delaytime;
COMMENT ON SCHEMA delaytime IS 'Views for analysts. Their names and columns are kept from release to release.';
CREATE SCHEMA delaytime_data;
CREATE SCHEMA delaytime_queue;
CREATE TYPE delaytime_queue.river_job_state AS ENUM (
    'available',
    'cancelled',
    'completed',
    'discarded',
    'pending',
    'retryable',
    'running',
    'scheduled'
);
CREATE PROCEDURE delaytime_data.describe(IN view_name text, IN summary text, VARIADIC pairs text[])
    LANGUAGE plpgsql
    AS $$
BEGIN
    EXECUTE format('COMMENT ON VIEW delaytime.%I IS %L', view_name, summary);
    FOR i IN 1 .. cardinality(pairs) BY 2 LOOP
        EXECUTE format('COMMENT ON COLUMN delaytime.%I.%I IS %L', view_name, pairs[i], pairs[i + 1]);
    END LOOP;
END $$;
CREATE FUNCTION delaytime_queue.river_job_state_in_bitmask(bitmask bit, state delaytime_queue.river_job_state) RETURNS boolean
    LANGUAGE sql IMMUTABLE
    AS $$
    SELECT CASE state
        WHEN 'available' THEN get_bit(bitmask, 7)
        WHEN 'cancelled' THEN get_bit(bitmask, 6)
        WHEN 'completed' THEN get_bit(bitmask, 5)
        WHEN 'discarded' THEN get_bit(bitmask, 4)
        WHEN 'pending'   THEN get_bit(bitmask, 3)
        WHEN 'retryable' THEN get_bit(bitmask, 2)
        WHEN 'running'   THEN get_bit(bitmask, 1)
        WHEN 'scheduled' THEN get_bit(bitmask, 0)
        ELSE 0
    END = 1;
$$;
SET default_tablespace = '';
SET default_table_access_method = heap;
CREATE TABLE delaytime_data.alerts (
    id bigint NOT NULL,
    message_id text NOT NULL,
    kind text NOT NULL,
    plant text COLLATE pg_catalog."C",
    asset text COLLATE pg_catalog."C",
    component text COLLATE pg_catalog."C",
    previous_interval_days double precision,
    new_interval_days double precision,
    recommended_interval_days double precision,
    expected_saving_per_year double precision,
    causes text[] NOT NULL,
    reason text NOT NULL
);
CREATE TABLE delaytime_data.deliveries (
    message_id text NOT NULL,
    receiver text NOT NULL,
    state text DEFAULT 'pending'::text NOT NULL,
    attempts integer DEFAULT 0 NOT NULL,
    due_at timestamp with time zone DEFAULT now() NOT NULL,
    throttled boolean DEFAULT false NOT NULL,
    delivered_at timestamp with time zone,
    error text,
    CONSTRAINT deliveries_state_check CHECK ((state = ANY (ARRAY['pending'::text, 'delivered'::text, 'failed'::text])))
);
CREATE TABLE delaytime_data.messages (
    id text NOT NULL,
    run_id bigint NOT NULL,
    as_of date,
    created_at timestamp with time zone DEFAULT clock_timestamp() NOT NULL
);
CREATE VIEW delaytime.alerts AS
 SELECT a.id AS alert_id,
    m.run_id,
    m.created_at,
    m.as_of,
    a.kind,
    a.plant,
    a.asset,
    a.component,
    a.previous_interval_days,
    a.new_interval_days,
    a.recommended_interval_days,
    a.expected_saving_per_year,
    a.causes,
    a.reason,
    a.message_id,
    d.delivery_state,
    d.delivery_attempts,
    d.delivered_at,
    d.delivery_error
   FROM (delaytime_data.alerts a
     JOIN delaytime_data.messages m ON ((m.id = a.message_id))),
    LATERAL ( SELECT
                CASE
                    WHEN (count(*) = 0) THEN 'not_sent'::text
                    WHEN bool_or((deliveries.state = 'pending'::text)) THEN 'pending'::text
                    WHEN bool_or((deliveries.state = 'failed'::text)) THEN 'failed'::text
                    ELSE 'delivered'::text
                END AS delivery_state,
            (COALESCE(sum(deliveries.attempts), (0)::bigint))::integer AS delivery_attempts,
                CASE
                    WHEN bool_and((deliveries.state = 'delivered'::text)) THEN max(deliveries.delivered_at)
                    ELSE NULL::timestamp with time zone
                END AS delivered_at,
            string_agg(((deliveries.receiver || ': '::text) || deliveries.error), '; '::text ORDER BY deliveries.receiver) AS delivery_error
           FROM delaytime_data.deliveries
          WHERE (deliveries.message_id = m.id)) d;
COMMENT ON VIEW delaytime.alerts IS 'What planners have been told, and whether it reached them.';
COMMENT ON COLUMN delaytime.alerts.alert_id IS 'Its number.';
COMMENT ON COLUMN delaytime.alerts.run_id IS 'The run that raised it.';
COMMENT ON COLUMN delaytime.alerts.created_at IS 'When it was raised.';
COMMENT ON COLUMN delaytime.alerts.as_of IS 'The date after which the run hid records, if it did.';
COMMENT ON COLUMN delaytime.alerts.kind IS 'summary, interval_moved, first_advice, run_failed or feed_quiet.';
COMMENT ON COLUMN delaytime.alerts.plant IS 'The plant. Null for a summary or a failed run.';
COMMENT ON COLUMN delaytime.alerts.asset IS 'The asset. Null unless the alert is about one.';
COMMENT ON COLUMN delaytime.alerts.component IS 'The component, or empty. Null unless the alert is about an asset.';
COMMENT ON COLUMN delaytime.alerts.previous_interval_days IS 'The interval of least expected cost, as last announced. Null if there was none, or no interval paid.';
COMMENT ON COLUMN delaytime.alerts.new_interval_days IS 'The interval of least expected cost now, without limits. Null if no interval pays.';
COMMENT ON COLUMN delaytime.alerts.recommended_interval_days IS 'What to type into the CMMS: the run''s advice, within the limits.';
COMMENT ON COLUMN delaytime.alerts.expected_saving_per_year IS 'Of taking that advice, in money or hours.';
COMMENT ON COLUMN delaytime.alerts.causes IS 'What moved: defect_rate, delay, detection, costs, settings or evidence.';
COMMENT ON COLUMN delaytime.alerts.reason IS 'The alert in words.';
COMMENT ON COLUMN delaytime.alerts.message_id IS 'The id of the message that carries all the run''s alerts. It is the same on every attempt.';
COMMENT ON COLUMN delaytime.alerts.delivery_state IS 'pending while any receiver is still to be tried; else failed if any was given up; else delivered. not_sent if there was no receiver, or the run looked back.';
COMMENT ON COLUMN delaytime.alerts.delivery_attempts IS 'Finished attempts, over all receivers.';
COMMENT ON COLUMN delaytime.alerts.delivered_at IS 'When the last receiver took it. Null until all have.';
COMMENT ON COLUMN delaytime.alerts.delivery_error IS 'The latest error of each receiver that has not taken it.';
CREATE TABLE delaytime_data.assets (
    plant text NOT NULL COLLATE pg_catalog."C",
    asset text NOT NULL COLLATE pg_catalog."C",
    entry jsonb NOT NULL,
    file_id bigint NOT NULL
);
CREATE TABLE delaytime_data.files (
    id bigint NOT NULL,
    path text NOT NULL,
    name text NOT NULL,
    source text NOT NULL,
    sha256 text NOT NULL,
    bytes bigint NOT NULL,
    exported_at timestamp with time zone NOT NULL,
    reading text NOT NULL,
    stale boolean DEFAULT false NOT NULL,
    load_number bigint DEFAULT 0 NOT NULL,
    loaded_at timestamp with time zone DEFAULT now() NOT NULL,
    refusal text,
    summary jsonb DEFAULT '{}'::jsonb NOT NULL,
    mentions int8multirange DEFAULT '{}'::int8multirange NOT NULL
);
CREATE VIEW delaytime.assets AS
 SELECT a.plant,
    a.asset,
    e.class,
    e.in_service,
    e.retired,
    e.planned_interval_days,
    e.inspection_cost,
    e.defect_cost,
    e.failure_cost,
    e.operating_pattern,
    f.name AS file
   FROM (delaytime_data.assets a
     JOIN delaytime_data.files f ON ((f.id = a.file_id))),
    LATERAL jsonb_to_record(a.entry) e(class text, in_service date, retired date, planned_interval_days double precision, inspection_cost double precision, defect_cost double precision, failure_cost double precision, operating_pattern text);
COMMENT ON VIEW delaytime.assets IS 'The asset register: the latest entry for each asset.';
COMMENT ON COLUMN delaytime.assets.plant IS 'The plant.';
COMMENT ON COLUMN delaytime.assets.asset IS 'The asset.';
COMMENT ON COLUMN delaytime.assets.class IS 'Its class, or empty.';
COMMENT ON COLUMN delaytime.assets.in_service IS 'When it was new.';
COMMENT ON COLUMN delaytime.assets.retired IS 'When it left service.';
COMMENT ON COLUMN delaytime.assets.planned_interval_days IS 'The inspection interval on the plan.';
COMMENT ON COLUMN delaytime.assets.inspection_cost IS 'The cost of one inspection.';
COMMENT ON COLUMN delaytime.assets.defect_cost IS 'The cost of putting one defect right.';
COMMENT ON COLUMN delaytime.assets.failure_cost IS 'The cost of one failure.';
COMMENT ON COLUMN delaytime.assets.operating_pattern IS 'Its running hours in a week.';
COMMENT ON COLUMN delaytime.assets.file IS 'The register that says so.';
CREATE TABLE delaytime_data.details (
    run_id bigint NOT NULL,
    plant text NOT NULL COLLATE pg_catalog."C",
    asset text NOT NULL COLLATE pg_catalog."C",
    component text NOT NULL COLLATE pg_catalog."C",
    interval_days double precision[],
    per_year double precision[],
    per_year_low double precision[],
    per_year_high double precision[],
    candidates json,
    failure_bins json,
    schedule json,
    search_order json,
    repair_policy json,
    basis bytea
);
CREATE TABLE delaytime_data.runs (
    id bigint NOT NULL,
    status text DEFAULT 'queued'::text NOT NULL,
    trigger text NOT NULL,
    slot timestamp with time zone,
    as_of text DEFAULT ''::text NOT NULL,
    queued_at timestamp with time zone DEFAULT now() NOT NULL,
    started_at timestamp with time zone,
    finished_at timestamp with time zone,
    version text DEFAULT ''::text NOT NULL,
    settings jsonb,
    inputs jsonb DEFAULT '[]'::jsonb NOT NULL,
    plants jsonb DEFAULT '{}'::jsonb NOT NULL,
    load_number bigint,
    assets integer DEFAULT 0 NOT NULL,
    error text,
    CONSTRAINT runs_status_check CHECK ((status = ANY (ARRAY['queued'::text, 'running'::text, 'complete'::text, 'failed'::text])))
);
CREATE VIEW delaytime_data.latest_run AS
 SELECT runs.id
   FROM delaytime_data.runs
  WHERE (runs.status = 'complete'::text)
  ORDER BY runs.finished_at DESC, runs.id DESC
 LIMIT 1;
CREATE VIEW delaytime_data.latest_details AS
 SELECT details.run_id,
    details.plant,
    details.asset,
    details.component,
    details.interval_days,
    details.per_year,
    details.per_year_low,
    details.per_year_high,
    details.candidates,
    details.failure_bins,
    details.schedule,
    details.search_order,
    details.repair_policy,
    details.basis
   FROM delaytime_data.details
  WHERE (details.run_id = ( SELECT latest_run.id
           FROM delaytime_data.latest_run));
CREATE VIEW delaytime.cost_curves AS
 SELECT d.plant,
    d.asset,
    d.component,
    c.interval_days,
    c.per_year,
    c.per_year_low,
    c.per_year_high
   FROM delaytime_data.latest_details d,
    LATERAL UNNEST(d.interval_days, d.per_year, d.per_year_low, d.per_year_high) c(interval_days, per_year, per_year_low, per_year_high);
COMMENT ON VIEW delaytime.cost_curves IS 'The yearly cost, or hours down, at each inspection interval, from the latest complete run.';
COMMENT ON COLUMN delaytime.cost_curves.plant IS 'The plant.';
COMMENT ON COLUMN delaytime.cost_curves.asset IS 'The asset.';
COMMENT ON COLUMN delaytime.cost_curves.component IS 'The component, or empty.';
COMMENT ON COLUMN delaytime.cost_curves.interval_days IS 'The inspection interval.';
COMMENT ON COLUMN delaytime.cost_curves.per_year IS 'The yearly amount, averaged over the uncertainty.';
COMMENT ON COLUMN delaytime.cost_curves.per_year_low IS 'The low end of its 95% range.';
COMMENT ON COLUMN delaytime.cost_curves.per_year_high IS 'The high end of its 95% range.';
CREATE VIEW delaytime.failure_checks AS
 SELECT d.plant,
    d.asset,
    d.component,
    c.from_days,
    c.to_days,
    c.observed,
    c.expected,
    c.exposed_days
   FROM delaytime_data.latest_details d,
    LATERAL json_to_recordset(d.failure_bins) c(from_days double precision, to_days double precision, observed integer, expected double precision, exposed_days double precision);
COMMENT ON VIEW delaytime.failure_checks IS 'Failures seen against failures expected, by time since the latest inspection, from the latest complete run.';
COMMENT ON COLUMN delaytime.failure_checks.plant IS 'The plant.';
COMMENT ON COLUMN delaytime.failure_checks.asset IS 'The asset.';
COMMENT ON COLUMN delaytime.failure_checks.component IS 'The component, or empty.';
COMMENT ON COLUMN delaytime.failure_checks.from_days IS 'Where the band of time since inspection starts.';
COMMENT ON COLUMN delaytime.failure_checks.to_days IS 'Where it ends.';
COMMENT ON COLUMN delaytime.failure_checks.observed IS 'The failures on record in the band.';
COMMENT ON COLUMN delaytime.failure_checks.expected IS 'The failures that the fitted model expects in it.';
COMMENT ON COLUMN delaytime.failure_checks.exposed_days IS 'The time spent in the band, over all the gaps. Divide by it for a failure rate.';
CREATE VIEW delaytime.files AS
 SELECT f.id AS file_id,
    f.name AS file,
    f.sha256,
    f.bytes,
    f.exported_at,
    f.loaded_at,
        CASE
            WHEN (f.refusal IS NULL) THEN 'loaded'::text
            ELSE 'refused'::text
        END AS status,
    f.refusal,
    COALESCE(s.read, 0) AS rows_read,
    COALESCE(s.new, 0) AS rows_new,
    COALESCE(s.changed, 0) AS rows_changed,
    COALESCE(s.unchanged, 0) AS rows_unchanged,
    COALESCE(s.outdated, 0) AS rows_outdated,
    COALESCE(s.ignored, 0) AS rows_ignored,
    COALESCE(s.rejected, 0) AS rows_rejected,
    COALESCE(s.registered, 0) AS rows_registered,
    COALESCE(s.withdrawn, 0) AS records_withdrawn,
    COALESCE(s.warnings, '{}'::text[]) AS warnings,
    COALESCE(s.why_ignored, '[]'::jsonb) AS why_ignored
   FROM delaytime_data.files f,
    LATERAL jsonb_to_record(f.summary) s(read integer, new integer, changed integer, unchanged integer, outdated integer, ignored integer, rejected integer, registered integer, withdrawn integer, warnings text[], why_ignored jsonb);
COMMENT ON VIEW delaytime.files IS 'Each export, with the counts of its latest reading. A file that is overwritten has a row for each content.';
COMMENT ON COLUMN delaytime.files.file_id IS 'Its number.';
COMMENT ON COLUMN delaytime.files.file IS 'Its path, from the settings file if it is under that folder.';
COMMENT ON COLUMN delaytime.files.sha256 IS 'The SHA-256 of its bytes.';
COMMENT ON COLUMN delaytime.files.bytes IS 'Its size.';
COMMENT ON COLUMN delaytime.files.exported_at IS 'When it was written. Of two files that list an order, the later one wins.';
COMMENT ON COLUMN delaytime.files.loaded_at IS 'When it was last read.';
COMMENT ON COLUMN delaytime.files.status IS 'loaded, or refused: nothing was taken from its latest reading.';
COMMENT ON COLUMN delaytime.files.refusal IS 'Why it was refused.';
COMMENT ON COLUMN delaytime.files.rows_read IS 'All its rows.';
COMMENT ON COLUMN delaytime.files.rows_new IS 'Rows that added a record.';
COMMENT ON COLUMN delaytime.files.rows_changed IS 'Rows that corrected a record.';
COMMENT ON COLUMN delaytime.files.rows_unchanged IS 'Rows that were already on record, or repeated in the file.';
COMMENT ON COLUMN delaytime.files.rows_outdated IS 'Rows left aside because a newer file says otherwise.';
COMMENT ON COLUMN delaytime.files.rows_ignored IS 'Rows that a rule ignores.';
COMMENT ON COLUMN delaytime.files.rows_rejected IS 'Rows that could not be read.';
COMMENT ON COLUMN delaytime.files.rows_registered IS 'Rows of an asset register.';
COMMENT ON COLUMN delaytime.files.records_withdrawn IS 'Records that it withdrew.';
COMMENT ON COLUMN delaytime.files.warnings IS 'What in it may spoil a fit.';
COMMENT ON COLUMN delaytime.files.why_ignored IS 'The ten commonest reasons for ignoring its rows, each with its count.';
CREATE VIEW delaytime.inspection_schedule AS
 SELECT d.plant,
    d.asset,
    d.component,
    c.policy,
    c."position",
    c.task,
    c.age_days,
    c.due,
    c.expected_profit
   FROM delaytime_data.latest_details d,
    LATERAL json_to_recordset(d.schedule) c(policy text, "position" integer, task text, age_days double precision, due date, expected_profit double precision);
COMMENT ON VIEW delaytime.inspection_schedule IS 'The coming inspections of parts whose best intervals are unequal, from the latest complete run.';
COMMENT ON COLUMN delaytime.inspection_schedule.plant IS 'The plant.';
COMMENT ON COLUMN delaytime.inspection_schedule.asset IS 'The asset.';
COMMENT ON COLUMN delaytime.inspection_schedule.component IS 'The component, or empty.';
COMMENT ON COLUMN delaytime.inspection_schedule.policy IS 'sequential, equal-risk, periodic or finite-horizon.';
COMMENT ON COLUMN delaytime.inspection_schedule."position" IS '1 for the next thing due under this policy.';
COMMENT ON COLUMN delaytime.inspection_schedule.task IS 'inspect, or retire at the end of a finite horizon.';
COMMENT ON COLUMN delaytime.inspection_schedule.age_days IS 'The age at which it is due.';
COMMENT ON COLUMN delaytime.inspection_schedule.due IS 'The date on which it is due.';
COMMENT ON COLUMN delaytime.inspection_schedule.expected_profit IS 'Of the whole of a finite horizon, from today to retirement. Null under the other policies.';
CREATE VIEW delaytime.model_candidates AS
 SELECT d.plant,
    d.asset,
    d.component,
    c.onset_family,
    c.delay_family,
    c.zero_delay,
    c.log_likelihood,
    c.aic,
    c.chosen,
    c.note
   FROM delaytime_data.latest_details d,
    LATERAL json_to_recordset(d.candidates) c(onset_family text, delay_family text, zero_delay boolean, log_likelihood double precision, aic double precision, chosen boolean, note text);
COMMENT ON VIEW delaytime.model_candidates IS 'The models that the latest complete run tried.';
COMMENT ON COLUMN delaytime.model_candidates.plant IS 'The plant.';
COMMENT ON COLUMN delaytime.model_candidates.asset IS 'The asset.';
COMMENT ON COLUMN delaytime.model_candidates.component IS 'The component, or empty.';
COMMENT ON COLUMN delaytime.model_candidates.onset_family IS 'The law of the onset. Empty under the system model.';
COMMENT ON COLUMN delaytime.model_candidates.delay_family IS 'The law of the delay.';
COMMENT ON COLUMN delaytime.model_candidates.zero_delay IS 'Whether a share of defects gives no warning.';
COMMENT ON COLUMN delaytime.model_candidates.log_likelihood IS 'At the maximum. Null if it was not fitted.';
COMMENT ON COLUMN delaytime.model_candidates.aic IS 'Akaike''s criterion: lower is better.';
COMMENT ON COLUMN delaytime.model_candidates.chosen IS 'True for the model that is reported.';
COMMENT ON COLUMN delaytime.model_candidates.note IS 'Why it was skipped, if it was.';
CREATE TABLE delaytime_data.recommendations (
    run_id bigint NOT NULL,
    plant text NOT NULL COLLATE pg_catalog."C",
    asset text NOT NULL COLLATE pg_catalog."C",
    component text NOT NULL COLLATE pg_catalog."C",
    class text NOT NULL,
    model text NOT NULL,
    objective text NOT NULL,
    action text NOT NULL,
    reason text NOT NULL,
    current_interval_days double precision,
    recommended_interval_days double precision,
    expected_saving_per_year double precision,
    probability_better double precision,
    optimal_interval_days double precision,
    optimal_interval_low_days double precision,
    optimal_interval_high_days double precision,
    arrival_rate_per_day double precision,
    arrival_rate_low_per_day double precision,
    arrival_rate_high_per_day double precision,
    mean_onset_days double precision,
    mean_onset_low_days double precision,
    mean_onset_high_days double precision,
    mean_delay_days double precision,
    mean_delay_low_days double precision,
    mean_delay_high_days double precision,
    detection double precision,
    detection_low double precision,
    detection_high double precision,
    pm_detection double precision,
    delay_family text,
    parameters jsonb,
    log_likelihood double precision,
    pool_size integer NOT NULL,
    failures integer NOT NULL,
    inspections integer NOT NULL,
    defects_found integer,
    window_opens timestamp with time zone,
    window_closes timestamp with time zone,
    warnings text[],
    next_inspection_date date,
    cheapest_policy text,
    inspection_cost_per_year double precision,
    replacement_age_days double precision,
    replacement_cost_per_year double precision,
    run_to_failure_cost_per_year double precision,
    unavailability double precision,
    availability_interval_days double precision
);
CREATE VIEW delaytime.recommendation_history AS
 SELECT r.run_id,
    run.finished_at AS run_at,
    ("left"(NULLIF(run.as_of, ''::text), 10))::date AS as_of,
    r.plant,
    r.asset,
    r.component,
    r.class,
    r.model,
    r.objective,
    r.action,
    r.reason,
    r.current_interval_days,
    r.recommended_interval_days,
    r.expected_saving_per_year,
    r.probability_better,
    r.optimal_interval_days,
    r.optimal_interval_low_days,
    r.optimal_interval_high_days,
    r.arrival_rate_per_day,
    r.arrival_rate_low_per_day,
    r.arrival_rate_high_per_day,
    r.mean_onset_days,
    r.mean_onset_low_days,
    r.mean_onset_high_days,
    r.mean_delay_days,
    r.mean_delay_low_days,
    r.mean_delay_high_days,
    r.detection,
    r.detection_low,
    r.detection_high,
    r.pm_detection,
    r.delay_family,
    r.parameters,
    r.log_likelihood,
    r.pool_size,
    r.failures,
    r.inspections,
    r.defects_found,
    r.window_opens,
    r.window_closes,
    r.warnings,
    r.next_inspection_date,
    r.cheapest_policy,
    r.inspection_cost_per_year,
    r.replacement_age_days,
    r.replacement_cost_per_year,
    r.run_to_failure_cost_per_year,
    r.unavailability,
    r.availability_interval_days
   FROM (delaytime_data.recommendations r
     JOIN delaytime_data.runs run ON (((run.id = r.run_id) AND (run.status = 'complete'::text))));
COMMENT ON VIEW delaytime.recommendation_history IS 'The advice of every complete run that is still kept.';
COMMENT ON COLUMN delaytime.recommendation_history.run_id IS 'The run: see runs.';
COMMENT ON COLUMN delaytime.recommendation_history.run_at IS 'When the run was published.';
COMMENT ON COLUMN delaytime.recommendation_history.as_of IS 'The date after which the run hid records, if it did.';
COMMENT ON COLUMN delaytime.recommendation_history.plant IS 'The plant.';
COMMENT ON COLUMN delaytime.recommendation_history.asset IS 'The asset, as the export names it.';
COMMENT ON COLUMN delaytime.recommendation_history.component IS 'The component. Empty when the asset is taken whole.';
COMMENT ON COLUMN delaytime.recommendation_history.class IS 'The class that the asset may be pooled with. Empty if it has none.';
COMMENT ON COLUMN delaytime.recommendation_history.model IS 'system, component or hidden.';
COMMENT ON COLUMN delaytime.recommendation_history.objective IS 'What is minimised: cost (amounts are money) or downtime (amounts are hours).';
COMMENT ON COLUMN delaytime.recommendation_history.action IS 'What to do with the inspection interval: shorten, lengthen, keep or no_advice.';
COMMENT ON COLUMN delaytime.recommendation_history.reason IS 'Why, or what is missing, in a sentence.';
COMMENT ON COLUMN delaytime.recommendation_history.current_interval_days IS 'The median of the recent gaps between inspections, else the planned interval.';
COMMENT ON COLUMN delaytime.recommendation_history.recommended_interval_days IS 'What to type into the CMMS. The current interval for keep, null for no_advice.';
COMMENT ON COLUMN delaytime.recommendation_history.expected_saving_per_year IS 'What the change should save in a year, in money or hours. It may be negative or null for a change made to meet an availability target.';
COMMENT ON COLUMN delaytime.recommendation_history.probability_better IS 'The chance that the recommended interval is better than the current one.';
COMMENT ON COLUMN delaytime.recommendation_history.optimal_interval_days IS 'The optimum at the maximum-likelihood estimates, without limits. Null when inspection never pays.';
COMMENT ON COLUMN delaytime.recommendation_history.optimal_interval_low_days IS 'The low end of the optimum''s 95% range. Null if open.';
COMMENT ON COLUMN delaytime.recommendation_history.optimal_interval_high_days IS 'The high end of the optimum''s 95% range. Null if open.';
COMMENT ON COLUMN delaytime.recommendation_history.arrival_rate_per_day IS 'Defects arising per day, under the system model.';
COMMENT ON COLUMN delaytime.recommendation_history.arrival_rate_low_per_day IS 'The low end of the arrival rate''s 95% range. Null if open.';
COMMENT ON COLUMN delaytime.recommendation_history.arrival_rate_high_per_day IS 'The high end of the arrival rate''s 95% range. Null if open.';
COMMENT ON COLUMN delaytime.recommendation_history.mean_onset_days IS 'The mean time from new to a defect (component) or to failure (hidden).';
COMMENT ON COLUMN delaytime.recommendation_history.mean_onset_low_days IS 'The low end of the mean onset''s 95% range. Null if open.';
COMMENT ON COLUMN delaytime.recommendation_history.mean_onset_high_days IS 'The high end of the mean onset''s 95% range. Null if open.';
COMMENT ON COLUMN delaytime.recommendation_history.mean_delay_days IS 'The mean time from a defect to the failure it causes, counting those that give no warning.';
COMMENT ON COLUMN delaytime.recommendation_history.mean_delay_low_days IS 'The low end of the mean delay''s 95% range. Null if open.';
COMMENT ON COLUMN delaytime.recommendation_history.mean_delay_high_days IS 'The high end of the mean delay''s 95% range. Null if open.';
COMMENT ON COLUMN delaytime.recommendation_history.detection IS 'The chance that an inspection finds and removes a defect that is there.';
COMMENT ON COLUMN delaytime.recommendation_history.detection_low IS 'The low end of the detection''s 95% range. Null if open.';
COMMENT ON COLUMN delaytime.recommendation_history.detection_high IS 'The high end of the detection''s 95% range. Null if open.';
COMMENT ON COLUMN delaytime.recommendation_history.pm_detection IS 'The same chance for a PM, when the asset has PMs beside its inspections.';
COMMENT ON COLUMN delaytime.recommendation_history.delay_family IS 'The law chosen for the delay.';
COMMENT ON COLUMN delaytime.recommendation_history.parameters IS 'All the parameters of the chosen fit, in operating days.';
COMMENT ON COLUMN delaytime.recommendation_history.log_likelihood IS 'Of the chosen fit. In a pool, this asset''s share.';
COMMENT ON COLUMN delaytime.recommendation_history.pool_size IS 'The number of histories that were fitted together.';
COMMENT ON COLUMN delaytime.recommendation_history.failures IS 'Failures inside the window.';
COMMENT ON COLUMN delaytime.recommendation_history.inspections IS 'Inspections and PMs inside the window.';
COMMENT ON COLUMN delaytime.recommendation_history.defects_found IS 'Defects found inside the window. Null when no inspection has a count.';
COMMENT ON COLUMN delaytime.recommendation_history.window_opens IS 'The start of the time that the records speak for.';
COMMENT ON COLUMN delaytime.recommendation_history.window_closes IS 'The end of the time that the records speak for.';
COMMENT ON COLUMN delaytime.recommendation_history.warnings IS 'Doubts about the records or the fit.';
COMMENT ON COLUMN delaytime.recommendation_history.next_inspection_date IS 'When the next inspection is due, for components and hidden failures.';
COMMENT ON COLUMN delaytime.recommendation_history.cheapest_policy IS 'For a component: inspect, age_replacement or run_to_failure. Null until one is probably the cheapest.';
COMMENT ON COLUMN delaytime.recommendation_history.inspection_cost_per_year IS 'For a component: the yearly amount under the best inspection interval.';
COMMENT ON COLUMN delaytime.recommendation_history.replacement_age_days IS 'For a component: the best age to replace it at. Null if that never pays.';
COMMENT ON COLUMN delaytime.recommendation_history.replacement_cost_per_year IS 'For a component: the yearly amount when replaced at that age.';
COMMENT ON COLUMN delaytime.recommendation_history.run_to_failure_cost_per_year IS 'For a component: the yearly amount when left to fail.';
COMMENT ON COLUMN delaytime.recommendation_history.unavailability IS 'For a hidden failure: the share of time spent failed.';
COMMENT ON COLUMN delaytime.recommendation_history.availability_interval_days IS 'For a hidden failure: the longest test interval that probably meets the availability target.';
CREATE VIEW delaytime.recommendations AS
 SELECT recommendations.plant,
    recommendations.asset,
    recommendations.component,
    recommendations.class,
    recommendations.model,
    recommendations.objective,
    recommendations.action,
    recommendations.reason,
    recommendations.current_interval_days,
    recommendations.recommended_interval_days,
    recommendations.expected_saving_per_year,
    recommendations.probability_better,
    recommendations.optimal_interval_days,
    recommendations.optimal_interval_low_days,
    recommendations.optimal_interval_high_days,
    recommendations.arrival_rate_per_day,
    recommendations.arrival_rate_low_per_day,
    recommendations.arrival_rate_high_per_day,
    recommendations.mean_onset_days,
    recommendations.mean_onset_low_days,
    recommendations.mean_onset_high_days,
    recommendations.mean_delay_days,
    recommendations.mean_delay_low_days,
    recommendations.mean_delay_high_days,
    recommendations.detection,
    recommendations.detection_low,
    recommendations.detection_high,
    recommendations.pm_detection,
    recommendations.delay_family,
    recommendations.parameters,
    recommendations.log_likelihood,
    recommendations.pool_size,
    recommendations.failures,
    recommendations.inspections,
    recommendations.defects_found,
    recommendations.window_opens,
    recommendations.window_closes,
    recommendations.warnings,
    recommendations.next_inspection_date,
    recommendations.cheapest_policy,
    recommendations.inspection_cost_per_year,
    recommendations.replacement_age_days,
    recommendations.replacement_cost_per_year,
    recommendations.run_to_failure_cost_per_year,
    recommendations.unavailability,
    recommendations.availability_interval_days
   FROM delaytime_data.recommendations
  WHERE (recommendations.run_id = ( SELECT latest_run.id
           FROM delaytime_data.latest_run));
COMMENT ON VIEW delaytime.recommendations IS 'The advice of the latest complete run: one row per plant, asset and component. Days are calendar days.';
COMMENT ON COLUMN delaytime.recommendations.plant IS 'The plant.';
COMMENT ON COLUMN delaytime.recommendations.asset IS 'The asset, as the export names it.';
COMMENT ON COLUMN delaytime.recommendations.component IS 'The component. Empty when the asset is taken whole.';
COMMENT ON COLUMN delaytime.recommendations.class IS 'The class that the asset may be pooled with. Empty if it has none.';
COMMENT ON COLUMN delaytime.recommendations.model IS 'system, component or hidden.';
COMMENT ON COLUMN delaytime.recommendations.objective IS 'What is minimised: cost (amounts are money) or downtime (amounts are hours).';
COMMENT ON COLUMN delaytime.recommendations.action IS 'What to do with the inspection interval: shorten, lengthen, keep or no_advice.';
COMMENT ON COLUMN delaytime.recommendations.reason IS 'Why, or what is missing, in a sentence.';
COMMENT ON COLUMN delaytime.recommendations.current_interval_days IS 'The median of the recent gaps between inspections, else the planned interval.';
COMMENT ON COLUMN delaytime.recommendations.recommended_interval_days IS 'What to type into the CMMS. The current interval for keep, null for no_advice.';
COMMENT ON COLUMN delaytime.recommendations.expected_saving_per_year IS 'What the change should save in a year, in money or hours. It may be negative or null for a change made to meet an availability target.';
COMMENT ON COLUMN delaytime.recommendations.probability_better IS 'The chance that the recommended interval is better than the current one.';
COMMENT ON COLUMN delaytime.recommendations.optimal_interval_days IS 'The optimum at the maximum-likelihood estimates, without limits. Null when inspection never pays.';
COMMENT ON COLUMN delaytime.recommendations.optimal_interval_low_days IS 'The low end of the optimum''s 95% range. Null if open.';
COMMENT ON COLUMN delaytime.recommendations.optimal_interval_high_days IS 'The high end of the optimum''s 95% range. Null if open.';
COMMENT ON COLUMN delaytime.recommendations.arrival_rate_per_day IS 'Defects arising per day, under the system model.';
COMMENT ON COLUMN delaytime.recommendations.arrival_rate_low_per_day IS 'The low end of the arrival rate''s 95% range. Null if open.';
COMMENT ON COLUMN delaytime.recommendations.arrival_rate_high_per_day IS 'The high end of the arrival rate''s 95% range. Null if open.';
COMMENT ON COLUMN delaytime.recommendations.mean_onset_days IS 'The mean time from new to a defect (component) or to failure (hidden).';
COMMENT ON COLUMN delaytime.recommendations.mean_onset_low_days IS 'The low end of the mean onset''s 95% range. Null if open.';
COMMENT ON COLUMN delaytime.recommendations.mean_onset_high_days IS 'The high end of the mean onset''s 95% range. Null if open.';
COMMENT ON COLUMN delaytime.recommendations.mean_delay_days IS 'The mean time from a defect to the failure it causes, counting those that give no warning.';
COMMENT ON COLUMN delaytime.recommendations.mean_delay_low_days IS 'The low end of the mean delay''s 95% range. Null if open.';
COMMENT ON COLUMN delaytime.recommendations.mean_delay_high_days IS 'The high end of the mean delay''s 95% range. Null if open.';
COMMENT ON COLUMN delaytime.recommendations.detection IS 'The chance that an inspection finds and removes a defect that is there.';
COMMENT ON COLUMN delaytime.recommendations.detection_low IS 'The low end of the detection''s 95% range. Null if open.';
COMMENT ON COLUMN delaytime.recommendations.detection_high IS 'The high end of the detection''s 95% range. Null if open.';
COMMENT ON COLUMN delaytime.recommendations.pm_detection IS 'The same chance for a PM, when the asset has PMs beside its inspections.';
COMMENT ON COLUMN delaytime.recommendations.delay_family IS 'The law chosen for the delay.';
COMMENT ON COLUMN delaytime.recommendations.parameters IS 'All the parameters of the chosen fit, in operating days.';
COMMENT ON COLUMN delaytime.recommendations.log_likelihood IS 'Of the chosen fit. In a pool, this asset''s share.';
COMMENT ON COLUMN delaytime.recommendations.pool_size IS 'The number of histories that were fitted together.';
COMMENT ON COLUMN delaytime.recommendations.failures IS 'Failures inside the window.';
COMMENT ON COLUMN delaytime.recommendations.inspections IS 'Inspections and PMs inside the window.';
COMMENT ON COLUMN delaytime.recommendations.defects_found IS 'Defects found inside the window. Null when no inspection has a count.';
COMMENT ON COLUMN delaytime.recommendations.window_opens IS 'The start of the time that the records speak for.';
COMMENT ON COLUMN delaytime.recommendations.window_closes IS 'The end of the time that the records speak for.';
COMMENT ON COLUMN delaytime.recommendations.warnings IS 'Doubts about the records or the fit.';
COMMENT ON COLUMN delaytime.recommendations.next_inspection_date IS 'When the next inspection is due, for components and hidden failures.';
COMMENT ON COLUMN delaytime.recommendations.cheapest_policy IS 'For a component: inspect, age_replacement or run_to_failure. Null until one is probably the cheapest.';
COMMENT ON COLUMN delaytime.recommendations.inspection_cost_per_year IS 'For a component: the yearly amount under the best inspection interval.';
COMMENT ON COLUMN delaytime.recommendations.replacement_age_days IS 'For a component: the best age to replace it at. Null if that never pays.';
COMMENT ON COLUMN delaytime.recommendations.replacement_cost_per_year IS 'For a component: the yearly amount when replaced at that age.';
COMMENT ON COLUMN delaytime.recommendations.run_to_failure_cost_per_year IS 'For a component: the yearly amount when left to fail.';
COMMENT ON COLUMN delaytime.recommendations.unavailability IS 'For a hidden failure: the share of time spent failed.';
COMMENT ON COLUMN delaytime.recommendations.availability_interval_days IS 'For a hidden failure: the longest test interval that probably meets the availability target.';
CREATE TABLE delaytime_data.records (
    serial bigint NOT NULL,
    content bigint NOT NULL,
    digest bigint NOT NULL,
    origin bigint NOT NULL,
    file_id bigint NOT NULL,
    "time" timestamp with time zone,
    downtime_hours double precision,
    cost double precision,
    meter_hours double precision,
    how_long_ago_days double precision,
    how_much_longer_days double precision,
    line integer NOT NULL,
    defects_found integer,
    date_only boolean NOT NULL,
    ignored boolean NOT NULL,
    plant text NOT NULL COLLATE pg_catalog."C",
    id text NOT NULL COLLATE pg_catalog."C",
    asset text NOT NULL COLLATE pg_catalog."C",
    class text NOT NULL,
    component text NOT NULL,
    type text NOT NULL,
    parent_id text NOT NULL,
    description text NOT NULL,
    failure_type text NOT NULL
);
CREATE VIEW delaytime.records AS
 SELECT NULLIF(r.id, ''::text) AS id,
    r.plant,
    r.asset,
    r.class,
    r.component,
    r.type,
    r."time",
    r.date_only,
    r.defects_found,
    NULLIF(r.parent_id, ''::text) AS parent_id,
    r.downtime_hours,
    r.cost,
    r.description,
    r.failure_type,
    r.meter_hours,
    r.how_long_ago_days,
    r.how_much_longer_days,
    f.name AS file,
    r.line,
    r.file_id
   FROM (delaytime_data.records r
     LEFT JOIN delaytime_data.files f ON ((f.id = r.file_id)))
  WHERE (NOT r.ignored);
COMMENT ON VIEW delaytime.records IS 'The latest version of each work order. Ignored and withdrawn orders are left out.';
COMMENT ON COLUMN delaytime.records.id IS 'The order''s number in its plant. Null if the export has none.';
COMMENT ON COLUMN delaytime.records.plant IS 'The plant.';
COMMENT ON COLUMN delaytime.records.asset IS 'The asset.';
COMMENT ON COLUMN delaytime.records.class IS 'The asset''s class, or empty.';
COMMENT ON COLUMN delaytime.records.component IS 'The component, or empty.';
COMMENT ON COLUMN delaytime.records.type IS 'failure, inspection, pm, defect, replacement, installed, retired or meter.';
COMMENT ON COLUMN delaytime.records."time" IS 'When it happened. Midnight UTC of the date when date_only is true.';
COMMENT ON COLUMN delaytime.records.date_only IS 'True if the export gave a date and no time.';
COMMENT ON COLUMN delaytime.records.defects_found IS 'What an inspection found. Null is not recorded, never zero.';
COMMENT ON COLUMN delaytime.records.parent_id IS 'The order that this one follows up.';
COMMENT ON COLUMN delaytime.records.downtime_hours IS 'Hours out of service.';
COMMENT ON COLUMN delaytime.records.cost IS 'What the work cost.';
COMMENT ON COLUMN delaytime.records.description IS 'The order''s text.';
COMMENT ON COLUMN delaytime.records.failure_type IS 'The site''s code for the way it failed.';
COMMENT ON COLUMN delaytime.records.meter_hours IS 'The hour meter at that time.';
COMMENT ON COLUMN delaytime.records.how_long_ago_days IS 'The engineer''s view of how long ago the defect could first have been noticed.';
COMMENT ON COLUMN delaytime.records.how_much_longer_days IS 'The engineer''s view of how much longer the defect could have been left.';
COMMENT ON COLUMN delaytime.records.file IS 'The file that first brought this version.';
COMMENT ON COLUMN delaytime.records.line IS 'Its line in that file.';
COMMENT ON COLUMN delaytime.records.file_id IS 'That file: see files.';
CREATE TABLE delaytime_data.earlier_records (
    serial bigint NOT NULL,
    content bigint NOT NULL,
    digest bigint NOT NULL,
    origin bigint NOT NULL,
    file_id bigint NOT NULL,
    "time" timestamp with time zone,
    downtime_hours double precision,
    cost double precision,
    meter_hours double precision,
    how_long_ago_days double precision,
    how_much_longer_days double precision,
    line integer NOT NULL,
    defects_found integer,
    date_only boolean NOT NULL,
    ignored boolean NOT NULL,
    plant text NOT NULL COLLATE pg_catalog."C",
    id text NOT NULL COLLATE pg_catalog."C",
    asset text NOT NULL COLLATE pg_catalog."C",
    class text NOT NULL,
    component text NOT NULL,
    type text NOT NULL,
    parent_id text NOT NULL,
    description text NOT NULL,
    failure_type text NOT NULL,
    fate text NOT NULL,
    ended_by bigint NOT NULL,
    ended_at timestamp with time zone DEFAULT now() NOT NULL,
    CONSTRAINT earlier_records_fate_check CHECK ((fate = ANY (ARRAY['corrected'::text, 'withdrawn'::text, 'reread'::text])))
);
CREATE VIEW delaytime.record_versions AS
 SELECT NULLIF(r.id, ''::text) AS id,
    r.plant,
    r.asset,
    r.class,
    r.component,
    r.type,
    r."time",
    r.date_only,
    r.defects_found,
    NULLIF(r.parent_id, ''::text) AS parent_id,
    r.downtime_hours,
    r.cost,
    r.description,
    r.failure_type,
    r.meter_hours,
    r.how_long_ago_days,
    r.how_much_longer_days,
    f.name AS file,
    r.line,
    r.file_id,
    r.fate AS status,
    r.ended_at,
    r.ended_by AS ended_by_file_id
   FROM (delaytime_data.earlier_records r
     LEFT JOIN delaytime_data.files f ON ((f.id = r.file_id)))
UNION ALL
 SELECT records.id,
    records.plant,
    records.asset,
    records.class,
    records.component,
    records.type,
    records."time",
    records.date_only,
    records.defects_found,
    records.parent_id,
    records.downtime_hours,
    records.cost,
    records.description,
    records.failure_type,
    records.meter_hours,
    records.how_long_ago_days,
    records.how_much_longer_days,
    records.file,
    records.line,
    records.file_id,
    'current'::text AS status,
    NULL::timestamp with time zone AS ended_at,
    NULL::bigint AS ended_by_file_id
   FROM delaytime.records;
COMMENT ON VIEW delaytime.record_versions IS 'Every version of every work order, current or not.';
COMMENT ON COLUMN delaytime.record_versions.id IS 'The order''s number in its plant. Null if the export has none.';
COMMENT ON COLUMN delaytime.record_versions.plant IS 'The plant.';
COMMENT ON COLUMN delaytime.record_versions.asset IS 'The asset.';
COMMENT ON COLUMN delaytime.record_versions.class IS 'The asset''s class, or empty.';
COMMENT ON COLUMN delaytime.record_versions.component IS 'The component, or empty.';
COMMENT ON COLUMN delaytime.record_versions.type IS 'failure, inspection, pm, defect, replacement, installed, retired or meter.';
COMMENT ON COLUMN delaytime.record_versions."time" IS 'When it happened. Midnight UTC of the date when date_only is true.';
COMMENT ON COLUMN delaytime.record_versions.date_only IS 'True if the export gave a date and no time.';
COMMENT ON COLUMN delaytime.record_versions.defects_found IS 'What an inspection found. Null is not recorded, never zero.';
COMMENT ON COLUMN delaytime.record_versions.parent_id IS 'The order that this one follows up.';
COMMENT ON COLUMN delaytime.record_versions.downtime_hours IS 'Hours out of service.';
COMMENT ON COLUMN delaytime.record_versions.cost IS 'What the work cost.';
COMMENT ON COLUMN delaytime.record_versions.description IS 'The order''s text.';
COMMENT ON COLUMN delaytime.record_versions.failure_type IS 'The site''s code for the way it failed.';
COMMENT ON COLUMN delaytime.record_versions.meter_hours IS 'The hour meter at that time.';
COMMENT ON COLUMN delaytime.record_versions.how_long_ago_days IS 'The engineer''s view of how long ago the defect could first have been noticed.';
COMMENT ON COLUMN delaytime.record_versions.how_much_longer_days IS 'The engineer''s view of how much longer the defect could have been left.';
COMMENT ON COLUMN delaytime.record_versions.file IS 'The file that first brought this version.';
COMMENT ON COLUMN delaytime.record_versions.line IS 'Its line in that file.';
COMMENT ON COLUMN delaytime.record_versions.file_id IS 'That file: see files.';
COMMENT ON COLUMN delaytime.record_versions.status IS 'current; corrected or withdrawn; or reread, when new settings made something else of its row.';
COMMENT ON COLUMN delaytime.record_versions.ended_at IS 'When this version stopped counting.';
COMMENT ON COLUMN delaytime.record_versions.ended_by_file_id IS 'The file whose load ended it: see files.';
CREATE TABLE delaytime_data.rejections (
    file_id bigint NOT NULL,
    line integer NOT NULL,
    origin bigint NOT NULL,
    plant text NOT NULL COLLATE pg_catalog."C",
    id text NOT NULL COLLATE pg_catalog."C",
    reason text NOT NULL,
    code text NOT NULL,
    text text NOT NULL
);
CREATE VIEW delaytime.rejected_rows AS
 SELECT f.name AS file,
    r.line,
    r.reason,
    NULLIF(r.code, ''::text) AS code,
    r.text,
    f.loaded_at AS rejected_at,
    r.file_id
   FROM (delaytime_data.rejections r
     JOIN delaytime_data.files f ON ((f.id = r.file_id)))
UNION ALL
 SELECT f.name AS file,
    NULL::integer AS line,
    f.refusal AS reason,
    NULL::text AS code,
    ''::text AS text,
    f.loaded_at AS rejected_at,
    f.id AS file_id
   FROM delaytime_data.files f
  WHERE ((f.refusal IS NOT NULL) AND (NOT (EXISTS ( SELECT
           FROM delaytime_data.files later
          WHERE ((later.path = f.path) AND (later.id > f.id))))));
COMMENT ON VIEW delaytime.rejected_rows IS 'Rows and files that could not be read and have not been mended since. Each is listed once, where it was last seen.';
COMMENT ON COLUMN delaytime.rejected_rows.file IS 'The file.';
COMMENT ON COLUMN delaytime.rejected_rows.line IS 'Where the row starts. Null when the whole file was refused.';
COMMENT ON COLUMN delaytime.rejected_rows.reason IS 'What is wrong, and what to do.';
COMMENT ON COLUMN delaytime.rejected_rows.code IS 'COLUMN=value, when the reason is that no rule covers this code.';
COMMENT ON COLUMN delaytime.rejected_rows.text IS 'The row as it stood in the file.';
COMMENT ON COLUMN delaytime.rejected_rows.rejected_at IS 'When the file was last read.';
COMMENT ON COLUMN delaytime.rejected_rows.file_id IS 'The file: see files.';
CREATE VIEW delaytime.repair_policies AS
 SELECT d.plant,
    d.asset,
    r.class,
    c.failure_type,
    c.action,
    c.failures,
    c.share,
    c.repair_cost,
    c.repair_hours,
    c.break_even_cost,
    c.scheme,
    c.cost_per_year,
    c.availability,
    c.mean_life_days
   FROM (delaytime_data.latest_details d
     JOIN delaytime_data.recommendations r USING (run_id, plant, asset, component)),
    LATERAL json_to_recordset(d.repair_policy) c(failure_type text, action text, failures integer, share double precision, repair_cost double precision, repair_hours double precision, break_even_cost double precision, scheme text, cost_per_year double precision, availability double precision, mean_life_days double precision);
COMMENT ON VIEW delaytime.repair_policies IS 'Whether to repair or replace after each type of failure, from the latest complete run.';
COMMENT ON COLUMN delaytime.repair_policies.plant IS 'The plant.';
COMMENT ON COLUMN delaytime.repair_policies.asset IS 'The asset.';
COMMENT ON COLUMN delaytime.repair_policies.class IS 'Its class, or empty.';
COMMENT ON COLUMN delaytime.repair_policies.failure_type IS 'The site''s code for the way it failed.';
COMMENT ON COLUMN delaytime.repair_policies.action IS 'repair or replace.';
COMMENT ON COLUMN delaytime.repair_policies.failures IS 'Failures of this type on record.';
COMMENT ON COLUMN delaytime.repair_policies.share IS 'Their share of the asset''s failures.';
COMMENT ON COLUMN delaytime.repair_policies.repair_cost IS 'The mean cost of one repair.';
COMMENT ON COLUMN delaytime.repair_policies.repair_hours IS 'The mean time that one repair takes.';
COMMENT ON COLUMN delaytime.repair_policies.break_even_cost IS 'The repair cost above which replacing is cheaper.';
COMMENT ON COLUMN delaytime.repair_policies.scheme IS 'The best inspection scheme, for the whole policy.';
COMMENT ON COLUMN delaytime.repair_policies.cost_per_year IS 'The yearly cost of the whole policy, with lost production.';
COMMENT ON COLUMN delaytime.repair_policies.availability IS 'The share of time in service under the whole policy.';
COMMENT ON COLUMN delaytime.repair_policies.mean_life_days IS 'The mean time between replacements. Null if there are none.';
CREATE VIEW delaytime.runs AS
 SELECT runs.id AS run_id,
    runs.status,
    runs.trigger,
    runs.slot,
    ("left"(NULLIF(runs.as_of, ''::text), 10))::date AS as_of,
    runs.queued_at,
    runs.started_at,
    runs.finished_at,
    runs.version,
    runs.settings,
    runs.inputs,
    runs.assets,
    runs.error
   FROM delaytime_data.runs;
COMMENT ON VIEW delaytime.runs IS 'Each run, and what it came from. Only a complete run has results in the other views.';
COMMENT ON COLUMN delaytime.runs.run_id IS 'Its number.';
COMMENT ON COLUMN delaytime.runs.status IS 'queued, running, complete or failed.';
COMMENT ON COLUMN delaytime.runs.trigger IS 'What started it: command, schedule or api.';
COMMENT ON COLUMN delaytime.runs.slot IS 'The scheduled time that it answers. No slot has two runs.';
COMMENT ON COLUMN delaytime.runs.as_of IS 'The date after which it hid records, if it did.';
COMMENT ON COLUMN delaytime.runs.queued_at IS 'When it was asked for.';
COMMENT ON COLUMN delaytime.runs.started_at IS 'When work began.';
COMMENT ON COLUMN delaytime.runs.finished_at IS 'When it was published, or failed.';
COMMENT ON COLUMN delaytime.runs.version IS 'The version of delaytime.';
COMMENT ON COLUMN delaytime.runs.settings IS 'The sources, defaults and overrides that it used. Never a secret.';
COMMENT ON COLUMN delaytime.runs.inputs IS 'The files that it found, each with its SHA-256. Records from files loaded earlier count too.';
COMMENT ON COLUMN delaytime.runs.assets IS 'The number of assets in it.';
COMMENT ON COLUMN delaytime.runs.error IS 'Why it failed.';
CREATE VIEW delaytime.search_orders AS
 SELECT d.plant,
    d.asset,
    r.class,
    c."position",
    c.unit,
    c.failures,
    c.share,
    c.failure_rate_per_day,
    c.inspection_hours,
    c.mean_search_hours,
    c.net_income_per_day,
    c.exact
   FROM (delaytime_data.latest_details d
     JOIN delaytime_data.recommendations r USING (run_id, plant, asset, component)),
    LATERAL json_to_recordset(d.search_order) c("position" integer, unit text, failures integer, share double precision, failure_rate_per_day double precision, inspection_hours double precision, mean_search_hours double precision, net_income_per_day double precision, exact boolean);
COMMENT ON VIEW delaytime.search_orders IS 'The order in which to search a stopped asset for the unit that failed, from the latest complete run.';
COMMENT ON COLUMN delaytime.search_orders.plant IS 'The plant.';
COMMENT ON COLUMN delaytime.search_orders.asset IS 'The asset.';
COMMENT ON COLUMN delaytime.search_orders.class IS 'Its class, or empty.';
COMMENT ON COLUMN delaytime.search_orders."position" IS '1 for the unit to check first.';
COMMENT ON COLUMN delaytime.search_orders.unit IS 'The component.';
COMMENT ON COLUMN delaytime.search_orders.failures IS 'Its failures on record.';
COMMENT ON COLUMN delaytime.search_orders.share IS 'The chance that it is the cause of a stop.';
COMMENT ON COLUMN delaytime.search_orders.failure_rate_per_day IS 'Its failure rate.';
COMMENT ON COLUMN delaytime.search_orders.inspection_hours IS 'The time that it takes to check.';
COMMENT ON COLUMN delaytime.search_orders.mean_search_hours IS 'The mean time to find the cause, under the whole order.';
COMMENT ON COLUMN delaytime.search_orders.net_income_per_day IS 'The net income under the whole order.';
COMMENT ON COLUMN delaytime.search_orders.exact IS 'False if a better order may exist.';
CREATE TABLE delaytime_data.alert_memory (
    looking_back boolean NOT NULL,
    horizon timestamp with time zone NOT NULL,
    quiet_plants text[] NOT NULL
);
ALTER TABLE delaytime_data.alerts ALTER COLUMN id ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME delaytime_data.alerts_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE TABLE delaytime_data.baselines (
    looking_back boolean NOT NULL,
    plant text NOT NULL COLLATE pg_catalog."C",
    asset text NOT NULL COLLATE pg_catalog."C",
    component text NOT NULL COLLATE pg_catalog."C",
    stance jsonb NOT NULL
);
CREATE TABLE delaytime_data.batches (
    id bigint NOT NULL,
    run_id bigint NOT NULL,
    plant text NOT NULL,
    assets text[] NOT NULL,
    error text
);
ALTER TABLE delaytime_data.batches ALTER COLUMN id ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME delaytime_data.batches_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
ALTER TABLE delaytime_data.files ALTER COLUMN id ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME delaytime_data.files_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE SEQUENCE delaytime_data.load_number
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;
CREATE TABLE delaytime_data.migrations (
    id integer NOT NULL,
    version_id bigint NOT NULL,
    is_applied boolean NOT NULL,
    tstamp timestamp without time zone DEFAULT now() NOT NULL
);
ALTER TABLE delaytime_data.migrations ALTER COLUMN id ADD GENERATED BY DEFAULT AS IDENTITY (
    SEQUENCE NAME delaytime_data.migrations_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
ALTER TABLE delaytime_data.records ALTER COLUMN serial ADD GENERATED BY DEFAULT AS IDENTITY (
    SEQUENCE NAME delaytime_data.records_serial_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
ALTER TABLE delaytime_data.runs ALTER COLUMN id ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME delaytime_data.runs_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE TABLE delaytime_data.schedule (
    single boolean DEFAULT true NOT NULL,
    last_slot timestamp with time zone NOT NULL,
    CONSTRAINT schedule_single_check CHECK (single)
);
CREATE TABLE delaytime_queue.river_job (
    id bigint NOT NULL,
    state delaytime_queue.river_job_state DEFAULT 'available'::delaytime_queue.river_job_state NOT NULL,
    attempt smallint DEFAULT 0 NOT NULL,
    max_attempts smallint DEFAULT 25 NOT NULL,
    attempted_at timestamp with time zone,
    created_at timestamp with time zone DEFAULT now() NOT NULL,
    finalized_at timestamp with time zone,
    scheduled_at timestamp with time zone DEFAULT now() NOT NULL,
    priority smallint DEFAULT 1 NOT NULL,
    args jsonb NOT NULL,
    attempted_by text[],
    errors jsonb[],
    kind text NOT NULL,
    metadata jsonb DEFAULT '{}'::jsonb NOT NULL,
    queue text DEFAULT 'default'::text NOT NULL,
    tags character varying(255)[] DEFAULT '{}'::character varying[] NOT NULL,
    unique_key bytea,
    unique_states bit(8),
    CONSTRAINT finalized_or_finalized_at_null CHECK ((((finalized_at IS NULL) AND (state <> ALL (ARRAY['cancelled'::delaytime_queue.river_job_state, 'completed'::delaytime_queue.river_job_state, 'discarded'::delaytime_queue.river_job_state]))) OR ((finalized_at IS NOT NULL) AND (state = ANY (ARRAY['cancelled'::delaytime_queue.river_job_state, 'completed'::delaytime_queue.river_job_state, 'discarded'::delaytime_queue.river_job_state]))))),
    CONSTRAINT kind_length CHECK (((char_length(kind) > 0) AND (char_length(kind) < 128))),
    CONSTRAINT max_attempts_is_positive CHECK ((max_attempts > 0)),
    CONSTRAINT priority_in_range CHECK (((priority >= 1) AND (priority <= 4))),
    CONSTRAINT queue_length CHECK (((char_length(queue) > 0) AND (char_length(queue) < 128)))
);
CREATE SEQUENCE delaytime_queue.river_job_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;
ALTER SEQUENCE delaytime_queue.river_job_id_seq OWNED BY delaytime_queue.river_job.id;
CREATE UNLOGGED TABLE delaytime_queue.river_leader (
    elected_at timestamp with time zone NOT NULL,
    expires_at timestamp with time zone NOT NULL,
    leader_id text NOT NULL,
    name text DEFAULT 'default'::text NOT NULL,
    CONSTRAINT leader_id_length CHECK (((char_length(leader_id) > 0) AND (char_length(leader_id) < 128))),
    CONSTRAINT name_length CHECK ((name = 'default'::text))
);
CREATE TABLE delaytime_queue.river_migration (
    line text NOT NULL,
    version bigint NOT NULL,
    created_at timestamp with time zone DEFAULT now() NOT NULL,
    CONSTRAINT line_length CHECK (((char_length(line) > 0) AND (char_length(line) < 128))),
    CONSTRAINT version_gte_1 CHECK ((version >= 1))
);
CREATE TABLE delaytime_queue.river_notification (
    id bigint NOT NULL,
    created_at timestamp with time zone DEFAULT now() NOT NULL,
    payload text NOT NULL,
    topic text NOT NULL,
    CONSTRAINT topic_length CHECK (((length(topic) > 0) AND (length(topic) < 128)))
);
CREATE SEQUENCE delaytime_queue.river_notification_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;
ALTER SEQUENCE delaytime_queue.river_notification_id_seq OWNED BY delaytime_queue.river_notification.id;
CREATE TABLE delaytime_queue.river_queue (
    name text NOT NULL,
    created_at timestamp with time zone DEFAULT now() NOT NULL,
    metadata jsonb DEFAULT '{}'::jsonb NOT NULL,
    paused_at timestamp with time zone,
    updated_at timestamp with time zone DEFAULT CURRENT_TIMESTAMP NOT NULL
);
ALTER TABLE ONLY delaytime_queue.river_job ALTER COLUMN id SET DEFAULT nextval('delaytime_queue.river_job_id_seq'::regclass);
ALTER TABLE ONLY delaytime_queue.river_notification ALTER COLUMN id SET DEFAULT nextval('delaytime_queue.river_notification_id_seq'::regclass);
INSERT INTO delaytime_data.alert_memory VALUES
	(false, '2022-03-05 12:41:30+00', '{default,simulated}');
INSERT INTO delaytime_data.alerts OVERRIDING SYSTEM VALUE VALUES
	(1, 'msg_6D5E5KFYONWLUHIWFSXCTNVNQY', 'summary', NULL, NULL, NULL, NULL, NULL, NULL, NULL, '{}', 'Intervals to shorten: 2. To lengthen: 0. To keep: 1. Without advice: 1. The changes should save about 24,000 a year. Start with: P-002 (simulated) every 8 days; P-001 (simulated) every 11 days. There are no recent records from: default. From now on you will hear only of what changes.'),
	(2, 'msg_N6A3ISC53K466SXGHRMO4VPB4I', 'feed_quiet', 'simulated', NULL, NULL, NULL, NULL, NULL, NULL, '{}', 'The plant''s newest record is from 2022-03-05, so its advice is going stale. Check that its export still arrives, and that its rows are not being rejected.');
INSERT INTO delaytime_data.assets VALUES
	('simulated', 'P-002', '{"asset": "P-002", "class": "pump", "plant": "simulated", "retired": null, "in_service": "2019-12-01", "defect_cost": null, "failure_cost": 4000, "inspection_cost": null, "operating_pattern": "", "planned_interval_days": 60}', 5);
INSERT INTO delaytime_data.baselines VALUES
	(false, 'simulated', 'P-001', '', '{"best": {"low": 7.368044269145964, "high": 14.914328513536194, "value": 9.264761599905645}, "duty": 1, "rate": {"low": 0.03998685835317291, "high": 0.07503543701677737, "value": 0.05571492051974005}, "delay": {"low": 13.815962592653932, "high": 136.5013821126075, "value": 27.331872967080894}, "model": "system", "amounts": {"defect": 150, "failure": 2500, "inspection": 200}, "detection": {"low": 0.3494851817152797, "high": 1, "value": 0.8778564953103034}, "objective": "cost"}'),
	(false, 'simulated', 'P-002', '', '{"best": {"low": 6.305533188796082, "high": 13.235630443993971, "value": 8.159720982393084}, "duty": 1, "rate": {"low": 0.02901888193307702, "high": 0.05881591357810532, "value": 0.04229760276295156}, "delay": {"low": 13.815962592653932, "high": 136.5013821126075, "value": 27.331872967080894}, "model": "system", "amounts": {"defect": 150, "failure": 4000, "inspection": 200}, "detection": {"low": 0.3494851817152797, "high": 1, "value": 0.8778564953103034}, "objective": "cost"}'),
	(false, 'simulated', 'S-001', 'seal', '{"best": {"low": 28.52481958590402}, "duty": 1, "delay": {"low": 9.899951792404268, "value": 165.088351796595}, "model": "component", "onset": {"high": 304.61926116787924, "value": 7.163577061690343}, "amounts": {"defect": 150, "failure": 2500, "inspection": 200}, "detection": {"low": 0.09793686317171935, "high": 1, "value": 0.25005890364615535}, "objective": "cost"}');
INSERT INTO delaytime_data.details VALUES
	(2, 'default', 'F-001', '', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL),
	(2, 'simulated', 'P-001', '', '{2.446842293138806,2.9362107517665677,3.5234529021198804,4.228143482543856,5.073772179052629,6.088526614863152,7.306231937835782,8.76747832540294,10.520973990483528,12.62516878858023,15.150202546296283,18.180243055555525,21.816291666666636,26.17954999999997,31.415459999999946,37.69855199999994,45.23826239999995,54.28591487999991,65.1430978559999,78.17171742719991}', '{36045.178992615656,31477.85505734103,27828.130705507552,24973.813421652576,22816.968996635827,21279.41088474364,20298.512673114343,19823.23286731055,19810.30633809041,20220.632579813646,21015.969143976683,22156.14455735641,23597.089577089213,25289.90291012753,27180.82910937251,29211.53978519803,31319.635715382574,33441.09386201966,35515.98345535253,37494.96866084526}', '{32575.085189947764,27725.980050545768,23801.206209056705,20618.076156727177,18068.814006141743,16130.012155365515,14936.47409413522,14006.23916713022,13547.019622263522,13653.470438428238,14205.819516385141,15090.370731651059,16014.590117848196,17093.2311570904,18691.36801600667,20200.711550703058,21717.083875435997,23385.058653769793,25234.579781915287,26925.40626464663}', '{46307.03147253449,41605.32265003765,37772.96797607432,34676.94865948595,32207.743391517655,30275.457796821207,28806.563475869538,28440.86798175122,27710.682599135558,28017.02321068266,28473.539891093915,30256.536382211794,31841.372452900097,34051.50758307278,36567.62829691679,39129.11855907834,41407.139839189615,43675.95083677398,46332.986935649285,48938.96358633474}', '[{"onset_family":"","delay_family":"exponential","zero_delay":false,"log_likelihood":-227.32925195237442,"aic":462.65850390474884,"chosen":true,"note":""},{"onset_family":"","delay_family":"exponential","zero_delay":true,"log_likelihood":-227.13366302732635,"aic":464.2673260546527,"chosen":false,"note":""},{"onset_family":"","delay_family":"weibull","zero_delay":false,"log_likelihood":-227.32393621179656,"aic":464.6478724235931,"chosen":false,"note":""},{"onset_family":"","delay_family":"weibull","zero_delay":true,"log_likelihood":-226.98044225258957,"aic":465.96088450517914,"chosen":false,"note":""},{"onset_family":"","delay_family":"lognormal","zero_delay":false,"log_likelihood":-227.44717050956746,"aic":464.8943410191349,"chosen":false,"note":""},{"onset_family":"","delay_family":"lognormal","zero_delay":true,"log_likelihood":-227.15490201245785,"aic":466.3098040249157,"chosen":false,"note":""},{"onset_family":"","delay_family":"gamma","zero_delay":false,"log_likelihood":-227.31427010632024,"aic":464.6285402126405,"chosen":false,"note":""},{"onset_family":"","delay_family":"gamma","zero_delay":true,"log_likelihood":-227.02903426787117,"aic":466.05806853574234,"chosen":false,"note":""}]', '[{"from_days":0,"to_days":2,"observed":1,"expected":0.5184433117711807,"exposed_days":78},{"from_days":2,"to_days":5,"observed":2,"expected":1.2129398360561632,"exposed_days":117},{"from_days":5,"to_days":9,"observed":2,"expected":2.357943286148262,"exposed_days":156},{"from_days":9,"to_days":14,"observed":6,"expected":3.9996589736645727,"exposed_days":195},{"from_days":14,"to_days":19,"observed":1,"expected":4.265452820653757,"exposed_days":166.70046296296294},{"from_days":19,"to_days":41.153078703703706,"observed":3,"expected":1.9875306165074322,"exposed_days":64.03127314814829}]', NULL, NULL, NULL, '\x1f8b08000000000004ff8c58dd4e1ceb117c97b9469ffaafbaab7995283adad83841c2f611e01c3996df3dea9503787750e6822b4053535d5d553d3fb6d3e7afdfbe3c3f6db73fb6fb2f4f7fde7d78befffa65bb35919bede3dda7bb0fcfdbad426eb64fa7fb876f8f77dbad41e4e7cdf6f1dbf3f7ed566fb68f8fa7bf9eb6dbbffdd84e8f8ff7ff3e3dfcf1787abedb6e6549ba5322c3c48ca89bede3ddc3e9fb3cebd3e9f3fdc3f7ed767bf8facf2f5f1f3f9f1eb69bede9c3e9e16ebbd558026857b360a2b8d99efe75fa737eb3a4cb80b408b488e400b97bfe1f6a5964b4a592d2ae899f373fb6d3252a5878985866742990f3a60fa7efff0f97e96288811eda42cb175cb2a854a5b3b5c2dcfb1257763391e99042057781255c680650b34ded28ae5e5a0c8a92552ef606578a2582a6925e6171890b4d63ab79a04d557771c1999d19740d353b3c472e174d847b117e26fa6590da365ccccfa0e625b0caec960c8b8e8cde0796543ac4b234d2e10709532e260ce7f1bba6f385315d16c519616488c0ec121825d56b38855b0ff03d89413b32435ac42d8e3266b154bad9d64d86d41b5c232fcd663492025ce2aa885018459185777095a5658669a944180e12e6be201e9d54f42b59b25a1055190c339391f5f6db3a66b95b997949fa7beb9856484dcb6677f2e83a7aaf442729aeead6bfaf63b7a7aa2a3cc1ab21420b9e15ed925ab5abfa102a852832bb78545c21cb6700a60191ee9711caea0a0d66330d653b6cb9845630e859c57dcda34abaebfc97083fca96f5829ad0b4d455cae305982eb7b10003a2338457cb087aaa8586967bda3e5d88ea608b28fdf82e7a2d2719aade9a51af53d4e51a15dee1b43649bf947c745b8dfc5c2092e2bbc0c04638cf1a93e65157752e874d0021227576f8c5bc02d5e8d17d1913b5030cea284326cc6d1f581451daee340baa1fdd46e42a6a681a4b957c3bc9483317cff46c965e093f08401c2d1d5236d077ec2ba5aa4a877b96e23032f7c5e8f062ccbfd98bc464b154d4bb672103c4cdf69fbbc7af7f7c7a3cfd6a1cb24c89d04964b324f38ad62a1bef8298d1d4737fdc22de244c425234c6910e84bbe7f2cace0a9340daabcbe9929460babb074c2d76b04b8c5db8ba0eafe4b53d0be39cb44ca3d5be22d222237aec8c5db18bfdafbbfb7f7c7b785b97b858304356b668165e68d7251ae65a48a1d087b2df0d7ae2535ca2603d0ebe4fa9567ad173f6fbdc7b3e5e517a05cbb0c2cb2310e6d23e6ff3b2402e7a367d6fadcaba9269db540eedf066d518d29e4ac315444a7a14b81bb2d7b07a19254cc6143c6d32f0172c5b1e9532f2a45318d702d40941cdec49f677dbd218a0768513dabb7e7305cb75b9b77aa2443ad4dfccd045ca54dbaaa7f65ea33abb90d63852a9edc74666d9591ca2e595bb69768dca17c586aba67222f01755baa61f41a80118f684d55209d1c86ccb7e475801ebf61484a69c257240595e6bd008385965f61ab1ba685125f489a1da711047277280d774ff5db9cf04a42b086b8a1fd395e782513ba3a369f19b7fc0cfde160229bdf686b1040035e51dedfba88042d2ab605ed6c70618b6aadd678d66815bdec66b3934dc615a73335ddd52609f632e5469d1fb2da9e891100034d8c1250c598282444ceef56b80c99a22a22a2e1301b563a353513acf0fed7712a0d43313d599e9a2637997097025f5c0ea73c72545434cdf2ca088b4b99b95e71c0d97719f2d41918221d4e39d7ee425154d98c5590e8760a156cd8e4c5b9734c82b57738d968212aaa134bf3eeedc60023f3b0367c03b2e0a7a27dbaca78d508ee10aaef4f2368438abde1ce9b2ceddba510918033bc22a439b1466d762dfb022a77a504a0a91754cef39ee0eaf66d187e53753546835816633537939c54104788d7b67f57e42a339cddd7c0e9b0e1c630bb53a6963c19430d6eb146565568f52e71381555c4d31a33bce952de65ed9c7156d81a9a2d62a8e69f7479c54a753553930ab1ef996aff1caca487529ed11de55635351cd16133fb78fbae294c92412ad6a307be7b387a2ebbc61e9d3f68f711ab5a65ba3b353817a2d9bbaac1b71fe78a07357ecf435a5687a213dd53127cd452fd22e96b7ab8f8cf7bd0fc2e8ac29331d8d29e207480717bb5d5ce71467bc46bdac9ea0cdd978f858fc15e333689bd745b5ec109e8d142da6799b217ffefde77f030000ffff1d4f8853e4130000'),
	(2, 'simulated', 'P-002', '', '{2.039035244282339,2.4468422931388063,2.936210751766568,3.523452902119881,4.2281434825438575,5.073772179052629,6.088526614863154,7.306231937835784,8.767478325402942,10.520973990483528,12.62516878858023,15.150202546296283,18.180243055555536,21.81629166666664,26.179549999999978,31.415459999999964,37.69855199999995,45.238262399999954,54.28591487999991,65.1430978559999,78.17171742719991,93.80606091263984,112.56727309516783,135.08072771420143,162.09687325704164,194.51624790845,233.41949749014006}', '{41577.08984039988,36021.45375003079,31552.660541660716,28022.70904844622,25313.237455746115,23330.429911241037,22000.346277882087,21264.50030060738,21075.57440131076,21393.235430145778,22180.10560844908,23398.036504954427,25004.962989913063,26952.717866153787,29186.08486870143,31642.947683843482,34254.785729206225,36947.411410896835,39644.08461735371,42272.66936459096,44773.777161993006,47104.894597375016,49239.675123559035,51165.37701627082,52880.36138778475,54391.38209438259,55710.81040524611}', '{37883.526189208176,32023.89777289751,27201.855826799292,23266.61543617578,20099.47437812455,17609.79263436866,15805.37604015231,14741.702031464374,14004.93352077651,13749.359368270623,14111.617182629085,15001.736098011199,16353.743606783059,17586.440576924953,19115.753888670923,20895.64580529053,22784.56449768722,24912.546793519745,27145.694772306986,28654.725722613915,30636.491464143193,32687.387810206597,34374.92443852257,35479.74080021872,36425.2625037429,37470.84418607378,38700.89209697748}', '{54414.80917627794,48740.83972992617,44105.96879898413,40350.219265434076,37341.83985629356,34972.68928631695,33154.358101674974,31925.488352205757,31247.6902863185,31451.00079083942,31411.980790843238,32616.188857430963,35019.496426441714,37741.69863106936,40230.89082461113,43182.705034866,46144.829830158196,49028.45425996816,52578.88240983234,56181.82470424841,59694.327538649595,62954.03828737613,65841.00388525541,68337.82061536073,70459.14528958772,72241.49700736578,73730.79334654076}', '[{"onset_family":"","delay_family":"exponential","zero_delay":false,"log_likelihood":-227.32925195237442,"aic":462.65850390474884,"chosen":true,"note":""},{"onset_family":"","delay_family":"exponential","zero_delay":true,"log_likelihood":-227.13366302732635,"aic":464.2673260546527,"chosen":false,"note":""},{"onset_family":"","delay_family":"weibull","zero_delay":false,"log_likelihood":-227.32393621179656,"aic":464.6478724235931,"chosen":false,"note":""},{"onset_family":"","delay_family":"weibull","zero_delay":true,"log_likelihood":-226.98044225258957,"aic":465.96088450517914,"chosen":false,"note":""},{"onset_family":"","delay_family":"lognormal","zero_delay":false,"log_likelihood":-227.44717050956746,"aic":464.8943410191349,"chosen":false,"note":""},{"onset_family":"","delay_family":"lognormal","zero_delay":true,"log_likelihood":-227.15490201245785,"aic":466.3098040249157,"chosen":false,"note":""},{"onset_family":"","delay_family":"gamma","zero_delay":false,"log_likelihood":-227.31427010632024,"aic":464.6285402126405,"chosen":false,"note":""},{"onset_family":"","delay_family":"gamma","zero_delay":true,"log_likelihood":-227.02903426787117,"aic":466.05806853574234,"chosen":false,"note":""}]', '[{"from_days":0,"to_days":6,"observed":0,"expected":0.8187755112414062,"exposed_days":90},{"from_days":6,"to_days":14,"observed":2,"expected":1.867428301117376,"exposed_days":120},{"from_days":14,"to_days":25,"observed":2,"expected":3.6893725297988325,"exposed_days":165},{"from_days":25,"to_days":40,"observed":6,"expected":6.086877407631188,"exposed_days":210.3509837962962},{"from_days":40,"to_days":57,"observed":9,"expected":6.1340658191749196,"exposed_days":180.5649421296295},{"from_days":57,"to_days":71.88340277777777,"observed":1,"expected":2.2129298109700843,"exposed_days":59.61289351851869}]', NULL, NULL, NULL, '\x1f8b08000000000004ff8c58dd6e1beb0d7c97bd363e909ce19f5ea5280ed413a535e02407b6d38334c8bb17545b5b9136a82e7c69edec703833dcefdbf1d397af9f5f5fb6c3f7edf1f3cb1fa7df5f1fbf7cde0e26f2b07d387d3cfdfeba1dd4e561fb787c7cfafa7cda0e14911f0fdb87afafdfb6833e6c1f9e8f7fbe6c87bf7cdf8ecfcf8fff3c3efdf67c7c3d6d0759c2ac161206cd6cef87edc3e9e9f86d3b7cdf3e1e3f3d3e7ddb0edbd397bf7ffef2fce9f8b43d6c2fbf1f9f4edb41b9c45d3bbbd24dd41fb6977f1cff386d075dd269ee61a4b788c42039bdfe0fb6ac2ab685564943c37f3cecc0423523ac3b44e5fcf377c1325d45312f505bcae2617bf90f2c59a5a55aa8d6a4017d0d2bba2b3c022ee9c9dac5e5029aa49459695ace049e8eff972eeba5592cd1aa4c885de00ab17096a90492c66b5cde65d56aa0b7a9ea2e2e8a04ada525e735e24e5c5a0ba2e104b21ceeef84e9d2b6e162fe06755d03cb88ee792c9bc1de07e6066b0d8a9a8694de0facc2cdd9a90e0dd41b63ba8c5933420645dcec1a584928723875580ff01d855129d96e19607af7bd9419974a77b5755751f202d8e84ba38bed51e27e0d2c49aa5b897aa4ff029847a747a5855b75d79d8c016bc4d951eaf34f6fba6f7166068b6626a3ebeda7758c042ccd9012f8c53a12ea1912b01243f8fcc41db247aff08e2a812a6c387e8355da8d50557584d7cd105dd311c9868466eeaade3a03cef2624a5af34e5c94851980295da4fb6d84b23aa9ace80af3b41db620d464b11099b52f7a52c8302fa516cbefe5cb7ab99a94692a54127c43a66bf6c860eeeca0d4cd3a7a21d4a8d404c2760903da8868674b31ed4ebe900b554555cc2ee7a54b40994413656d12b8d63cbb2d477f101709c12e307a546b78a9d35be70977193e6ac12dddc4c9505e6e233ddb7b949f56e1b983cc159ee6116353fbc810ac56d5ea6614efb5098f9533feb04ad5aacb4932cc20884074a5de487f14e3026f694ada20df33b0101f9f60cf06dc9ddcc02a3691c5b1567b5398ac4a1545f76c24bdfc61fbd7e9f9cb6f1f9f8fffad1cb24ccba9a9ee66511537a4665ad0d4c5ac4c11bbd346421321ede15136a973dfb46321a32369a318bb0c0509610500d04d8d3be0672f4ba1d0e1b5ead69fa578ceda0a2bcb7d4130455cbba73a05f679fff3f4f8b7af4f977da956a59b7964b468a4bff1ae4b94064d0f29290c673f3b74c145204cb71e0bdfe7b4d49d0a94c068d8ad2637b8cc1791209d0669f052a710b5f450b46646dee8b40d15ad4d74658e23edc9b4a5c3a7011832e7bd6f477d0bab9795d0a4a79a84d93b5db6c00c1981166a5cec7aaf53c10e8d684acb2f0a13dae168988f8b4fbdb803167401ad084f91a6e262881049536dcb26bd6f519d5d48731c29d5f683c355f32c6d5786d77d339c8d161baebab4ea27500cba94d2dd7c4f592d192eca88b6e87d65515ad3140e5274b78fdc0c10b9068b784d5499bd47acae32664aa14534771c04dee131b073dadfaeda9d7aa6d2a7562a766be52da8586ea51d6c76197fb20fc7d9db282ea9b7d6308ee0ee39eddd1bfba868264942c5d19c30ba4354b4950dcc12218795cb744db81270d39c9b29aeb5eed5e790a36a197bbf26858640440c9dc3fdd8cb757bbb218bb2c4d3856429a65abd55b7394654053211903b2e3a0da5030c97de4f0002320a570ef131b6730f55befa5c72ab4429a617fb27226d805922e66cb8662a5a5822e9362ec95ff4a3f128cc4536576770b7b8dd50e5b9d26d128126612e97267a8ed912ea7441c3ed79079bf682b331d44c78cf44278ed1688fccde3fef6e60b15620d1e61454a6be9ba8ac73b96ecf70b7a2ef082bcddb245d5284fb760557d5c8cacab9527197b062bcdd915d5998a5bb18a2ba66977b575784d6f51007913b522726b37f11d05ee95421d819730bdd212dcfd55116695242ab7c9fa1ac88ec8e987bb72c7933c36037cf858d73afecc39a76de1641b850efcc67e834aa4cb8cfa2332ed91aa7cc602824b54775377d4d45355a4c70ae1e79c36845457978ab9a9bed7ff56064104a856586ee9e59b7f2cb35b5da3b3ad43ded62ced6ed3c7f3ad0b92976ba9a9668203d100a9f73e6aa136967251a8ad1f0bef19dbb5083992896f97dc0bd567543a033ade27ba0caeac9d8986d9f75dcc12d6cb3795dcf961dbea33d44b3c2d0661e3ffefae3df010000ffff3b00fb85e2130000'),
	(2, 'simulated', 'S-001', 'seal', '{12.839184645488631,15.407021574586363,18.48842588950363,22.186111067404354,26.623333280885234,31.947999937062274,38.33759992447472,46.00511990936968,55.20614389124358,66.24737266949231,79.4968472033908,95.3962166440689,114.4754599728827,137.37055196745928,164.84466236095105,197.8135948331413,237.37631379976963,284.85157655972336,341.8218918716682,410.18627024600187,492.22352429520197,590.6682291542426,708.8018749850912,850.5622499821089,1020.674699978531,1224.8096399742376,1469.7715679690841}', '{8575.416181011515,7838.170380672554,7269.329097654822,6839.679756850223,6524.303888060965,6301.149252929385,6151.800700121216,6059.5962582381935,6011.173118708399,5993.826724990861,5997.457712637299,6013.543044800892,6035.471601472834,6057.659245084703,6076.252622947132,6088.3057829148265,6092.094487301244,6087.726926038369,6076.8001586838955,6061.424367133868,6043.777279705977,6025.723047674504,6008.693149025668,5992.91062510352,5978.953583685615,5966.684659107785,5956.259208973204}', '{6587.986957996293,5730.760721412556,5032.002671652054,4469.096865680216,4019.299487370984,3663.4994651451807,3385.3951414040757,3171.0945962521027,3009.2002438100185,2889.417041531144,2805.002549903274,2744.7550319443903,2703.9394493675127,2676.7550165456596,2658.7542988757154,2645.8697847195544,2662.244215243119,2707.107042137983,2743.6648818315794,2771.504632796587,2790.0060127755905,2801.3009513830616,2806.8627601263356,2809.1226139601836,2809.5015439815916,2808.958676918045,2807.830385398096}', '{11800.976248672227,11113.809399318243,10646.985339023306,10293.003464669313,9901.311931250906,9565.309855724305,9487.490087439273,9550.532411964587,9629.361083670505,9576.210941417863,9519.501808450315,9619.80824096153,9731.725262746855,9834.627724588014,9921.047879620724,9989.035243575383,10037.197291345852,10067.322072040732,10084.044469121356,10091.588263056094,10094.462304097558,10095.341412135469,10095.527303498526,10095.55629650684,10095.559316934445,10095.559465630515,10095.559472893117}', '[{"onset_family":"weibull","delay_family":"weibull","zero_delay":false,"log_likelihood":-60.932355422127955,"aic":131.8647108442559,"chosen":false,"note":""},{"onset_family":"exponential","delay_family":"weibull","zero_delay":false,"log_likelihood":-60.93307674192689,"aic":129.8661534838538,"chosen":false,"note":""},{"onset_family":"lognormal","delay_family":"weibull","zero_delay":false,"log_likelihood":-60.82068167769556,"aic":131.64136335539112,"chosen":false,"note":""},{"onset_family":"gamma","delay_family":"weibull","zero_delay":false,"log_likelihood":-60.926098205097155,"aic":131.85219641019432,"chosen":false,"note":""},{"onset_family":"exponential","delay_family":"exponential","zero_delay":false,"log_likelihood":-61.06737838516909,"aic":128.13475677033819,"chosen":true,"note":""},{"onset_family":"exponential","delay_family":"exponential","zero_delay":true,"log_likelihood":-61.186906444320734,"aic":130.37381288864145,"chosen":false,"note":""},{"onset_family":"exponential","delay_family":"weibull","zero_delay":true,"log_likelihood":-60.93307674192689,"aic":131.8661534838538,"chosen":false,"note":""},{"onset_family":"exponential","delay_family":"lognormal","zero_delay":false,"log_likelihood":-60.84295144603565,"aic":129.68590289207128,"chosen":false,"note":""},{"onset_family":"exponential","delay_family":"lognormal","zero_delay":true,"log_likelihood":-60.84296443177576,"aic":131.6859288635515,"chosen":false,"note":""},{"onset_family":"exponential","delay_family":"gamma","zero_delay":false,"log_likelihood":-60.979417605528084,"aic":129.95883521105617,"chosen":false,"note":""},{"onset_family":"exponential","delay_family":"gamma","zero_delay":true,"log_likelihood":-60.979527223492695,"aic":131.9590544469854,"chosen":false,"note":""}]', '[{"from_days":0,"to_days":5.483574074074074,"observed":0,"expected":0.6426197218956583,"exposed_days":164.50722222222217},{"from_days":5.483574074074074,"to_days":13.708935185185183,"observed":1,"expected":1.2200313703612164,"exposed_days":242.50171296296276},{"from_days":13.708935185185183,"to_days":24.67608333333333,"observed":3,"expected":1.575671667107081,"exposed_days":284.82783564814815},{"from_days":24.67608333333333,"to_days":38.38501851851851,"observed":2,"expected":1.8412657451823424,"exposed_days":324.86607407407365},{"from_days":38.38501851851851,"to_days":54.83574074074073,"observed":1,"expected":2.0511070448074396,"exposed_days":360.4321319444451},{"from_days":54.83574074074073,"to_days":70.94781250000003,"observed":1,"expected":0.6623592313869245,"exposed_days":116.39384259259259}]', '[{"policy":"periodic","position":1,"task":"inspect","age_days":226.5558101851853,"due":"2022-04-16","expected_profit":null},{"policy":"periodic","position":2,"task":"inspect","age_days":281.391550925926,"due":"2022-06-10","expected_profit":null},{"policy":"periodic","position":3,"task":"inspect","age_days":336.22729166666676,"due":"2022-08-04","expected_profit":null},{"policy":"periodic","position":4,"task":"inspect","age_days":391.0630324074075,"due":"2022-09-28","expected_profit":null},{"policy":"periodic","position":5,"task":"inspect","age_days":445.8987731481482,"due":"2022-11-22","expected_profit":null},{"policy":"periodic","position":6,"task":"inspect","age_days":500.73451388888896,"due":"2023-01-16","expected_profit":null},{"policy":"periodic","position":7,"task":"inspect","age_days":555.5702546296297,"due":"2023-03-11","expected_profit":null},{"policy":"periodic","position":8,"task":"inspect","age_days":610.4059953703704,"due":"2023-05-05","expected_profit":null},{"policy":"periodic","position":9,"task":"inspect","age_days":665.2417361111111,"due":"2023-06-29","expected_profit":null},{"policy":"periodic","position":10,"task":"inspect","age_days":720.0774768518518,"due":"2023-08-23","expected_profit":null},{"policy":"periodic","position":11,"task":"inspect","age_days":774.9132175925924,"due":"2023-10-17","expected_profit":null},{"policy":"periodic","position":12,"task":"inspect","age_days":829.7489583333331,"due":"2023-12-11","expected_profit":null}]', NULL, NULL, '\x1f8b08000000000004ff9458df6e54e98f7c97731d7daaf27fe75556ab55069a1da40023021ab188775fb9c3a44fe846737e575c109dafcb552e97fd7d7bf8f0e9ebc72f4fdbfdf7edfdc7a7bf4e6fbebcfff471bb17e06e7b7b7a777af365bba7e36e7bf7f0fef1ebe7d3762f0efcb8dbde7efdf26dbbe7ddf6f6f3c3df4fdbfd7f7ddf3e7d7c3a7dd9eebf6fef1e3ebc7ffcb6dd6f7f9fdefff1f5f171bbdb9ede3c3c9eb67babe559a5993056df6d4f7f3efc75daeeb1a20c54ab80354ce4c7ddf6f6f4f8f06dbbffbebd7bf8f0fef1db76bffd7d7affc7d7c7c7ed6e7b7af3f078daeec5960a4bd5255344fc6e7bfaf3e1afd376cf25485a33cc5553cce7479fbefc83102b2dbda86cba4646ffb83b0481d48514a2290d37de5d4034355c22d29406d4f9c9c7876f53de77bf2d8afa4a0dcb82a7693563f7c91251777636bbdc9eebb24311a56ac48094f6b283285a57b9a76b875199b67bb28d1d9222ae19c63c86c27ba93a43552cbbddfce5935c4931a7a86a07a97afee40e8575aa9931449d257e1085cb72314f4d6545985f607051019ab67407fd288caca5c3060ace94ac1d0acd6e464b8b74b5c7af28dc54bc87ab52771c4511b5d244e8c862092f4f8e4803892ab7a8543ba8286aac4a75aa6457a95eb8c04a18dc42e98e8e6b4125c3bb4253506671940a5b48f532d48851e4a56e581d549859cb60409febf6af6d51b59c094a4517827b6ec55c4731506443fa6efbbfd3e74ffff3eef3c34f03c312cd2ab3a4800dfc2cdd4e734e49c9d690a8e261cd11b6aaad8b23e5625cba95cb30e0bb32acdaf276eb3c7efadf8f9f3e7f78d8f91875b5f7287f8042ea0216ab4a335a0a691a5957b26b178857c2c505715476842e45b9b419d87a911d17020e2f423d093d8ea356ccb742c2e9c9bc086f1ab25ae856e390c52b1c5515d086b9d0d38e1a72f8b2b3954133cb455f94c7056a2384e922cef1f8eded95f26ef0a1bac4c233331092f64acd26e9d6e63affdfcf2db9d7959764a5215a2d4603c7e60a62d13acd0d4a475c4a87d50a387dccae2976980f912570a75a69a9675f74c5e5eea068262d0ab836e50ac966ba5643ca8fce16762ea351539305d9cd332ea2232510594dbbe90437f8905ad40e1d539eaeb63dc9a10c451a6829756568e5ee2d61a53dd41d45d1986ece56890c745f5ec4caa8c90e6d04bce35902bf1ada0d18f4552966d40a760a2f1ccb52eb4e7523dc5d9e4bb393550953d8b0d4e83a0cc36b55b910d39395b15300d6a48a2c449bb6e674dcb1f6f05ab0a94a42a9933e5e7a6edcde651c45bdd53ce496374b958d3fa74754da95f43c2dc1408776f458c5ad1eba51e1cc05ad841a2819beff6169f4f40a9a8407e2a6f8ae2226738937542842047def05d9f0ea1071a1e44f3def488b99ea04ad22a7856e0fd31b388c8b0d756d9ad1b25f0acc9565933f2434989067c1ffaabe2b1c1a93cf8293595daa746f056a9d599d3ae612577448989707acca7a26e94136ac57648989b64dc4db81602b924e82f0303f4686e59268982ada47407b7e3bdb958471c29b3ef3bb2323d55595c6763806e55118b1e0c2b016b85aecda16ab3d1a02eb6ed6ef46e5151b918b025145a450fd5569aa00884584b0e3ca0972e0b393a3809a2de3280e7fa603ca0251dcf3e1d569a69265cda37c04566524a8999269b88421ace87929200060f23cb4767c84550a152d69a3bcc3cda1b1720284fa64ff9d06b8e8260a2bf3701cee0db21704ad644e9e8c5795a120b251061d059d95ba83a1c2acb6c95ea9f0c96707f9105d32c54bc9f358df77643419dd695111f99b0476252b16cfc1d7538932dfad2f58c5f64e2f41f814e95720219aede5d92dacdfc4af5b5ee54b99b0f21c1a5f2797ca34b37180ac967eaedebf9a95c7222392888e54ec2b434522c374864f4f34bbcafe08023aae53d1ad3f5fdd71e6261e01207c32f561e589cd76cc16b4bb0476c3804b244d2dbabae6a8703b155c51d65c9304e8952cdaab186e0866cd8aef8468de18a5509372e5c43b544e48db5e9d39dc2b4cdcc28399729c56023383c28266eabb9ec0ea2e52437d5a4dea594abfb27a432abdccab660409a503fb59da42126e122182d99e5f0319fb264be3bc61060f93e6b9aca4d25849c32e8e6295f46463d524664338f7c40120c4b254514ff10cd42e6870994555a14db566293e7f74a7beea095edd4cbae66f36ec1bd5535b60923aa4bbf97e6333b168674565cc02727ef30010adc5c836b416a64c2f33012b42acd06ae2993712e96c6a1eca9e669a73c841dfd3d9d826dbb834552e663bc29a7c0b97cad9fd0f0b8b5c6db3ac8649cc427bc1c155610ad1d9d9cb6da2f3afcad2c856f4fc93739f380a046b86b858112e53a65df53a4d66e7f0b1857f42d50146245699ccd14772ee93b8641c2e2f515a56c9fcd0eb8c233a46411129b5c0fcc1412cad8be95e95214ee00285cb64be6b231495d2dbce7643b052ab22baaa5be73e679778c089e355d03a131e7cfee8be4b44516138dfa9ea777bf48d57d59787597be828e995bc3893d138271689e3be653eedee16088381976f72e5dc18041a25a93abff3b5ba54c8f40e7147d3fa78bf57acacee9e8e36e6ee30c8c58c09e354da24ace7ea1d51972c2fca64e416714b79912c177ae644e95c0d1973d9ba1aad34f3c13316a475eefad7704335c3db94e77cf71fccd63947a5c81c8f556adfc014e55cebe62653ad7dd4dcdc1734888c393bf5eecacd05b7490f4e8fd9696ecd56763b1dd56273d8bf962827056820a52b1d713cc23a16912a9c836147be0ace737fb6722deb703b7eed217d218ce133d568bb7482351b584826829a08bb9125189234afb4302a9e17cb5d476acd555325a09d26f1e3bf7ffc7f000000ffffa44dd9e4421a0000');
INSERT INTO delaytime_data.earlier_records VALUES
	(2, 0, 6504767576065230781, -7045116942059433789, 1, '2020-01-17 11:11:20+00', NULL, NULL, NULL, NULL, NULL, 2, NULL, false, false, 'simulated', 'P-001-1', 'P-001', 'pump', '', 'failure', '', '', '', 'corrected', 3, '2026-12-19 20:32:25.617821+00'),
	(4, 0, -8253517662704439021, -8839692982713222033, 1, '2020-02-10 14:03:43+00', NULL, NULL, NULL, NULL, NULL, 4, 0, false, false, 'simulated', 'P-001-3', 'P-001', 'pump', '', 'inspection', '', '', '', 'withdrawn', 3, '2026-12-19 20:32:25.617821+00');
INSERT INTO delaytime_data.files OVERRIDING SYSTEM VALUE VALUES
	(1, '/plant/inbox/1-pumps.csv', 'inbox/1-pumps.csv', '/plant/inbox/*.csv', '655a4dc22612eb40b1df3a71a652ea2f6cc479de93b3b52324d0f01ea146c0ac', 5743, '2023-01-01 00:00:00+00', '1-3745f184f956c0ec1229a98b', false, 1, '2026-12-19 20:32:25.589213+00', NULL, '{"new": 90, "read": 90, "changed": 0, "ignored": 0, "outdated": 0, "rejected": 0, "warnings": null, "unchanged": 0, "withdrawn": 0, "registered": 0}', '{[2,92)}'),
	(2, '/plant/inbox/2-seals.csv', 'inbox/2-seals.csv', '/plant/inbox/*.csv', '1a519b85d924eb9d712b9ff384232458af9368127c2103fa3e097b49c2672a97', 2112, '2023-01-02 00:00:00+00', '1-3745f184f956c0ec1229a98b', false, 2, '2026-12-19 20:32:25.608201+00', NULL, '{"new": 30, "read": 30, "changed": 0, "ignored": 0, "outdated": 0, "rejected": 0, "warnings": null, "unchanged": 0, "withdrawn": 0, "registered": 0}', '{[93,123)}'),
	(3, '/plant/inbox/3-corrections.csv', 'inbox/3-corrections.csv', '/plant/inbox/*-corrections.csv', 'eca4de17aa125ba410f834872f5fc1063ee5a76289112988e22b0ab8edde5b4c', 488, '2023-01-03 00:00:00+00', '1-bf9449981adc1d886435f809', false, 3, '2026-12-19 20:32:25.617821+00', NULL, '{"new": 1, "read": 4, "changed": 1, "ignored": 1, "outdated": 0, "rejected": 1, "warnings": null, "unchanged": 0, "withdrawn": 1, "registered": 0, "why_ignored": [{"rows": 1, "reason": "rule 1: description is Cancelled"}]}', '{[2,3),[4,5),[124,125)}'),
	(4, '/plant/inbox/4-fan.csv', 'inbox/4-fan.csv', '/plant/inbox/*.csv', '784b41b4d8c0d038d26b00f464f0f03ae874f4712729c663b7922c32f373f2a5', 51, '2023-01-04 00:00:00+00', '1-3745f184f956c0ec1229a98b', false, 4, '2026-12-19 20:32:25.632776+00', NULL, '{"new": 1, "read": 1, "changed": 0, "ignored": 0, "outdated": 0, "rejected": 0, "warnings": null, "unchanged": 0, "withdrawn": 0, "registered": 0}', '{[126,127)}'),
	(5, '/plant/inbox/register.csv', 'inbox/register.csv', '/plant/inbox/register.csv', 'fce469762ce00f0673f460bba8efeb84182d32d80480643068df5dccda3556db', 104, '2023-01-05 00:00:00+00', '1-3745f184f956c0ec1229a98b', false, 5, '2026-12-19 20:32:25.642701+00', NULL, '{"new": 0, "read": 1, "changed": 0, "ignored": 0, "outdated": 0, "rejected": 0, "warnings": null, "unchanged": 0, "withdrawn": 0, "registered": 1}', '{}');
INSERT INTO delaytime_data.messages VALUES
	('msg_6D5E5KFYONWLUHIWFSXCTNVNQY', 1, '2021-12-31', '2026-12-19 20:32:25.752169+00'),
	('msg_N6A3ISC53K466SXGHRMO4VPB4I', 2, NULL, '2026-12-19 20:32:25.934914+00');
INSERT INTO delaytime_data.migrations VALUES
	(1, 0, true, '2026-12-19 20:09:09.73592'),
	(2, 1, true, '2026-12-19 20:09:09.740373'),
	(3, 2, true, '2026-12-19 20:09:09.762674'),
	(4, 3, true, '2026-12-19 20:09:09.787646');
INSERT INTO delaytime_data.recommendations VALUES
	(1, 'default', 'F-001', '', 'fan', 'system', 'cost', 'no_advice', 'No inspection or PM is on record in the period used, and failures alone say nothing of the delay. Record each inspection, with what it finds.', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 0, 1, 0, NULL, '2021-03-01 12:00:00+00', '2021-03-02 00:00:00+00', '{}', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL),
	(1, 'simulated', 'P-001', '', 'pump', 'system', 'cost', 'shorten', 'Inspect every 11 days instead of every 19 days: the failures avoided outweigh the extra inspections by about 3,100 a year (95% likely to be better).', 19.19267939814813, 11, 3103.3476247843764, 0.9591439688715954, 9.544723975279162, 7.368044269145964, 14.914328513536194, 0.05571492051974005, 0.03998685835317291, 0.07503543701677737, NULL, NULL, NULL, 27.331872967080894, 13.815962592653932, 136.5013821126075, 0.8778564953103034, 0.3494851817152797, 1, NULL, 'exponential', '{"delay": {"scale": 27.331872967080894, "family": "exponential"}, "detection": 0.8778564953103034, "arrival_rate": 0.05571492051974005}', -106.51819340923639, 2, 14, 36, 25, '2020-01-18 19:07:48+00', '2021-12-22 18:05:30+00', '{"Its hour meter is not used: the readings cover under four weeks."}', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL),
	(1, 'simulated', 'P-002', '', 'pump', 'system', 'cost', 'shorten', 'Inspect every 8 days instead of every 56 days: the failures avoided outweigh the extra inspections by about 21,000 a year (99% likely to be better).', 56.21388310185176, 8, 20636.967402160815, 0.9980544747081712, 8.398312688868856, 6.305533188796082, 13.235630443993971, 0.04229760276295156, 0.02901888193307702, 0.05881591357810532, NULL, NULL, NULL, 27.331872967080894, 13.815962592653932, 136.5013821126075, 0.8778564953103034, 0.3494851817152797, 1, NULL, 'exponential', '{"delay": {"scale": 27.331872967080894, "family": "exponential"}, "detection": 0.8778564953103034, "arrival_rate": 0.04229760276295156}', -102.7641101333651, 2, 19, 13, 12, '2019-12-01 00:00:00+00', '2021-12-22 18:05:30+00', '{}', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL),
	(1, 'simulated', 'S-001', 'seal', '', 'component', 'cost', 'keep', 'Keep 55 days: on these records no other interval is expected to do much better. Letting it run to failure may be the cheapest policy, but that is only 49% likely.', 54.83574074074073, 54.83574074074073, 0, NULL, NULL, 28.52481958590402, NULL, NULL, NULL, NULL, 7.163577061690343, NULL, 304.61926116787924, 165.088351796595, 9.899951792404268, NULL, 0.25005890364615535, 0.09793686317171935, 1, NULL, 'exponential', '{"delay": {"scale": 165.088351796595, "family": "exponential"}, "onset": {"scale": 7.163577061690343, "family": "exponential"}, "detection": 0.25005890364615535}', -60.360266277175356, 1, 8, 20, 5, '2018-02-01 00:00:00+00', '2021-12-22 18:05:30+00', '{"The records do not show that what inspections find would have failed (likelihood ratio 0.52)."}', '2022-02-14', NULL, NULL, NULL, NULL, 5301.101741224877, NULL, NULL),
	(2, 'default', 'F-001', '', 'fan', 'system', 'cost', 'no_advice', 'No inspection or PM is on record in the period used, and failures alone say nothing of the delay. Record each inspection, with what it finds.', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 0, 1, 0, NULL, '2021-03-01 12:00:00+00', '2021-03-02 00:00:00+00', '{}', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL),
	(2, 'simulated', 'P-001', '', 'pump', 'system', 'cost', 'shorten', 'Inspect every 12 days instead of every 18 days: the failures avoided outweigh the extra inspections by about 2,100 a year (97% likely to be better).', 18.180243055555536, 12, 2090.1318901177615, 0.9747081712062257, 9.740934501658687, 7.5626359183943235, 14.30796420098625, 0.056635291592271, 0.041515959727045776, 0.07507318874462648, NULL, NULL, NULL, 32.25252561791707, 15.173118740817403, 124.2407029120858, 0.8236127396667001, 0.25456130227478907, 1, NULL, 'exponential', '{"delay": {"scale": 32.25252561791707, "family": "exponential"}, "detection": 0.8236127396667001, "arrival_rate": 0.056635291592271}', -117.23501693289487, 2, 15, 40, 29, '2020-01-18 19:07:48+00', '2022-03-05 12:41:30+00', '{"Its hour meter is not used: the readings cover under four weeks.","The records do not show that failures are rarer after an inspection (likelihood ratio 5.81)."}', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL),
	(2, 'simulated', 'P-002', '', 'pump', 'system', 'cost', 'shorten', 'Inspect every 9 days instead of every 56 days: the failures avoided outweigh the extra inspections by about 19,000 a year (99% likely to be better).', 56.21388310185176, 9, 19063.415663521286, 0.9980544747081712, 8.636656371765287, 6.568179435286186, 12.436699663070131, 0.04243447460496402, 0.029569242177335444, 0.058038618577868205, NULL, NULL, NULL, 32.25252561791707, 15.173118740817403, 124.2407029120858, 0.8236127396667001, 0.25456130227478907, 1, NULL, 'exponential', '{"delay": {"scale": 32.25252561791707, "family": "exponential"}, "detection": 0.8236127396667001, "arrival_rate": 0.04243447460496402}', -110.09423501947954, 2, 20, 14, 14, '2019-12-01 00:00:00+00', '2022-03-05 12:41:30+00', '{"The records do not show that failures are rarer after an inspection (likelihood ratio 5.81)."}', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL),
	(2, 'simulated', 'S-001', 'seal', '', 'component', 'cost', 'keep', 'Keep 55 days: on these records no other interval is expected to do much better. Letting it run to failure may be the cheapest policy, but that is only 46% likely.', 54.83574074074073, 54.83574074074073, 0, NULL, NULL, 28.78270884174621, NULL, NULL, NULL, NULL, 6.410607872261166, NULL, NULL, 175.47558218548525, 9.753491134186067, NULL, 0.23811587692360744, 0.09285272034831384, 1, NULL, 'exponential', '{"delay": {"scale": 175.47558218548525, "family": "exponential"}, "onset": {"scale": 6.410607872261166, "family": "exponential"}, "detection": 0.23811587692360744}', -61.06737838516909, 1, 8, 21, 5, '2018-02-01 00:00:00+00', '2022-03-05 12:41:30+00', '{"The records do not show that what inspections find would have failed (likelihood ratio 0.49)."}', '2022-04-16', NULL, NULL, NULL, NULL, 5020.309676672513, NULL, NULL);
INSERT INTO delaytime_data.records VALUES
	(3, 0, -6696541468243641136, -329521245999210937, 1, '2020-01-18 19:07:48+00', NULL, NULL, NULL, NULL, NULL, 3, 0, false, false, 'simulated', 'P-001-2', 'P-001', 'pump', '', 'inspection', '', '', ''),
	(5, 0, 7406229098868114859, -2936413364685218806, 1, '2020-02-21 00:15:51+00', NULL, NULL, NULL, NULL, NULL, 5, NULL, false, false, 'simulated', 'P-001-4', 'P-001', 'pump', '', 'failure', '', '', ''),
	(6, 0, 7652424974463580725, 1863924821119768153, 1, '2020-02-28 22:48:14+00', NULL, NULL, NULL, NULL, NULL, 6, 1, false, false, 'simulated', 'P-001-5', 'P-001', 'pump', '', 'inspection', '', '', ''),
	(7, 0, 4730655252910293016, -2886177917138903132, 1, '2020-03-18 01:34:46+00', NULL, NULL, NULL, NULL, NULL, 7, NULL, false, false, 'simulated', 'P-001-6', 'P-001', 'pump', '', 'failure', '', '', ''),
	(8, 0, -4087843324219798284, -571596321541093735, 1, '2020-03-18 14:41:10+00', NULL, NULL, NULL, NULL, NULL, 8, 0, false, false, 'simulated', 'P-001-7', 'P-001', 'pump', '', 'inspection', '', '', ''),
	(9, 0, -601330060008138995, 5022969490779488035, 1, '2020-04-09 04:43:20+00', NULL, NULL, NULL, NULL, NULL, 9, 1, false, false, 'simulated', 'P-001-8', 'P-001', 'pump', '', 'inspection', '', '', ''),
	(10, 0, -8725348796573142584, 9010656403325876596, 1, '2020-04-26 03:50:28+00', NULL, NULL, NULL, NULL, NULL, 10, 0, false, false, 'simulated', 'P-001-9', 'P-001', 'pump', '', 'inspection', '', '', ''),
	(11, 0, -6396507107075518463, -3435438602411565677, 1, '2020-05-13 01:30:49+00', NULL, NULL, NULL, NULL, NULL, 11, 1, false, false, 'simulated', 'P-001-10', 'P-001', 'pump', '', 'inspection', '', '', ''),
	(12, 0, -5877716171831791763, -8509296968005329128, 1, '2020-05-14 05:36:50+00', NULL, NULL, NULL, NULL, NULL, 12, NULL, false, false, 'simulated', 'P-001-11', 'P-001', 'pump', '', 'failure', '', '', ''),
	(13, 0, -6341012387383668885, 1520834768944384464, 1, '2020-06-01 22:35:35+00', NULL, NULL, NULL, NULL, NULL, 13, 3, false, false, 'simulated', 'P-001-12', 'P-001', 'pump', '', 'inspection', '', '', ''),
	(14, 0, 3879165409660101128, 2323279186405081965, 1, '2020-06-19 20:46:26+00', NULL, NULL, NULL, NULL, NULL, 14, 1, false, false, 'simulated', 'P-001-13', 'P-001', 'pump', '', 'inspection', '', '', ''),
	(15, 0, 7012982450559584949, 846569135560691879, 1, '2020-07-13 20:20:14+00', NULL, NULL, NULL, NULL, NULL, 15, 0, false, false, 'simulated', 'P-001-14', 'P-001', 'pump', '', 'inspection', '', '', ''),
	(16, 0, 8405403398865287855, -3874702166962964162, 1, '2020-07-30 07:53:06+00', NULL, NULL, NULL, NULL, NULL, 16, 1, false, false, 'simulated', 'P-001-15', 'P-001', 'pump', '', 'inspection', '', '', ''),
	(17, 0, -2089921917491261933, 5275109669021543516, 1, '2020-08-02 12:41:56+00', NULL, NULL, NULL, NULL, NULL, 17, NULL, false, false, 'simulated', 'P-001-16', 'P-001', 'pump', '', 'failure', '', '', ''),
	(18, 0, -4756347395270783640, 5622891312102628977, 1, '2020-08-05 19:54:11+00', NULL, NULL, NULL, NULL, NULL, 18, NULL, false, false, 'simulated', 'P-001-17', 'P-001', 'pump', '', 'failure', '', '', ''),
	(19, 0, 1823371471655314123, 2147453809762106388, 1, '2020-08-21 03:50:59+00', NULL, NULL, NULL, NULL, NULL, 19, 1, false, false, 'simulated', 'P-001-18', 'P-001', 'pump', '', 'inspection', '', '', ''),
	(20, 0, -4674479738158610730, 2510198588024929188, 1, '2020-09-06 04:17:55+00', NULL, NULL, NULL, NULL, NULL, 20, 1, false, false, 'simulated', 'P-001-19', 'P-001', 'pump', '', 'inspection', '', '', ''),
	(21, 0, -3868993538848637018, 4346063015699733635, 1, '2020-09-19 07:17:42+00', NULL, NULL, NULL, NULL, NULL, 21, NULL, false, false, 'simulated', 'P-001-20', 'P-001', 'pump', '', 'failure', '', '', ''),
	(22, 0, -7979169597656639020, -7433567523435322579, 1, '2020-09-23 01:25:09+00', NULL, NULL, NULL, NULL, NULL, 22, 1, false, false, 'simulated', 'P-001-21', 'P-001', 'pump', '', 'inspection', '', '', ''),
	(23, 0, 876033608822497133, -7548120169877963115, 1, '2020-10-13 23:10:44+00', NULL, NULL, NULL, NULL, NULL, 23, 0, false, false, 'simulated', 'P-001-22', 'P-001', 'pump', '', 'inspection', '', '', ''),
	(24, 0, -6611598659937547766, 8618371547013510210, 1, '2020-11-03 20:41:04+00', NULL, NULL, NULL, NULL, NULL, 24, 3, false, false, 'simulated', 'P-001-23', 'P-001', 'pump', '', 'inspection', '', '', ''),
	(25, 0, 5444440490028263949, 5833973286326480496, 1, '2020-11-23 03:07:20+00', NULL, NULL, NULL, NULL, NULL, 25, 1, false, false, 'simulated', 'P-001-24', 'P-001', 'pump', '', 'inspection', '', '', ''),
	(26, 0, 7842918411873381869, -4741039099680637324, 1, '2020-12-13 05:13:44+00', NULL, NULL, NULL, NULL, NULL, 26, NULL, false, false, 'simulated', 'P-001-25', 'P-001', 'pump', '', 'failure', '', '', ''),
	(27, 0, 2841266654815003719, -5872689735741906127, 1, '2020-12-13 09:27:01+00', NULL, NULL, NULL, NULL, NULL, 27, 0, false, false, 'simulated', 'P-001-26', 'P-001', 'pump', '', 'inspection', '', '', ''),
	(28, 0, -8304902607052945333, -4076918156016268390, 1, '2021-01-02 18:31:07+00', NULL, NULL, NULL, NULL, NULL, 28, NULL, false, false, 'simulated', 'P-001-27', 'P-001', 'pump', '', 'failure', '', '', ''),
	(29, 0, -8280192301239024781, 1718375011470042895, 1, '2021-01-04 15:53:43+00', NULL, NULL, NULL, NULL, NULL, 29, 0, false, false, 'simulated', 'P-001-28', 'P-001', 'pump', '', 'inspection', '', '', ''),
	(30, 0, -6615191771890192527, -6230613967492199672, 1, '2021-01-24 15:34:39+00', NULL, NULL, NULL, NULL, NULL, 30, 0, false, false, 'simulated', 'P-001-29', 'P-001', 'pump', '', 'inspection', '', '', ''),
	(31, 0, 8625967572259519478, 5011401251960496058, 1, '2021-02-13 02:58:44+00', NULL, NULL, NULL, NULL, NULL, 31, 1, false, false, 'simulated', 'P-001-30', 'P-001', 'pump', '', 'inspection', '', '', ''),
	(32, 0, -6015707195394839688, -1730505026303334783, 1, '2021-03-01 15:31:54+00', NULL, NULL, NULL, NULL, NULL, 32, 0, false, false, 'simulated', 'P-001-31', 'P-001', 'pump', '', 'inspection', '', '', ''),
	(33, 0, -8170441496659830930, 2086427195480728675, 1, '2021-03-22 02:21:53+00', NULL, NULL, NULL, NULL, NULL, 33, 1, false, false, 'simulated', 'P-001-32', 'P-001', 'pump', '', 'inspection', '', '', ''),
	(34, 0, -3982431306240956613, 8948460429200873683, 1, '2021-04-15 00:14:24+00', NULL, NULL, NULL, NULL, NULL, 34, 2, false, false, 'simulated', 'P-001-33', 'P-001', 'pump', '', 'inspection', '', '', ''),
	(35, 0, 7430517268503819812, 8975084308076923555, 1, '2021-05-04 00:44:54+00', NULL, NULL, NULL, NULL, NULL, 35, 2, false, false, 'simulated', 'P-001-34', 'P-001', 'pump', '', 'inspection', '', '', ''),
	(36, 0, -7409295095838594100, -944111761240123926, 1, '2021-05-16 07:02:52+00', NULL, NULL, NULL, NULL, NULL, 36, NULL, false, false, 'simulated', 'P-001-35', 'P-001', 'pump', '', 'failure', '', '', ''),
	(37, 0, 8611952023740537206, -3811586078624634298, 1, '2021-05-17 00:59:04+00', NULL, NULL, NULL, NULL, NULL, 37, NULL, false, false, 'simulated', 'P-001-36', 'P-001', 'pump', '', 'failure', '', '', ''),
	(38, 0, 2985273570459427772, 3589085866123419980, 1, '2021-05-24 02:16:37+00', NULL, NULL, NULL, NULL, NULL, 38, 0, false, false, 'simulated', 'P-001-37', 'P-001', 'pump', '', 'inspection', '', '', ''),
	(39, 0, -2025990059002188673, -7455085342488089600, 1, '2021-06-12 02:53:51+00', NULL, NULL, NULL, NULL, NULL, 39, 1, false, false, 'simulated', 'P-001-38', 'P-001', 'pump', '', 'inspection', '', '', ''),
	(40, 0, -1234159680356305821, 5507804709919501682, 1, '2021-07-02 12:18:09+00', NULL, NULL, NULL, NULL, NULL, 40, 0, false, false, 'simulated', 'P-001-39', 'P-001', 'pump', '', 'inspection', '', '', ''),
	(41, 0, -3989168484787637096, -1253682309046726364, 1, '2021-07-21 20:55:50+00', NULL, NULL, NULL, NULL, NULL, 41, 0, false, false, 'simulated', 'P-001-40', 'P-001', 'pump', '', 'inspection', '', '', ''),
	(42, 0, -4073768443962693607, 1950061466126427333, 1, '2021-08-07 02:39:24+00', NULL, NULL, NULL, NULL, NULL, 42, 0, false, false, 'simulated', 'P-001-41', 'P-001', 'pump', '', 'inspection', '', '', ''),
	(43, 0, -590061035739011189, 4400444529386316564, 1, '2021-08-23 12:29:58+00', NULL, NULL, NULL, NULL, NULL, 43, 0, false, false, 'simulated', 'P-001-42', 'P-001', 'pump', '', 'inspection', '', '', ''),
	(44, 0, 2851346097136739450, -5775746275741953202, 1, '2021-09-01 07:50:53+00', NULL, NULL, NULL, NULL, NULL, 44, NULL, false, false, 'simulated', 'P-001-43', 'P-001', 'pump', '', 'failure', '', '', ''),
	(45, 0, 226040835226045546, 8433586194909475935, 1, '2021-09-11 21:18:39+00', NULL, NULL, NULL, NULL, NULL, 45, 1, false, false, 'simulated', 'P-001-44', 'P-001', 'pump', '', 'inspection', '', '', ''),
	(46, 0, 4185887558776760801, 8942686661829643473, 1, '2021-09-28 15:55:10+00', NULL, NULL, NULL, NULL, NULL, 46, 1, false, false, 'simulated', 'P-001-45', 'P-001', 'pump', '', 'inspection', '', '', ''),
	(47, 0, -6829868521783906769, -6299342877178233791, 1, '2021-10-11 16:08:32+00', NULL, NULL, NULL, NULL, NULL, 47, NULL, false, false, 'simulated', 'P-001-46', 'P-001', 'pump', '', 'failure', '', '', ''),
	(48, 0, 5990377123825637373, -8128985123400887363, 1, '2021-10-19 12:39:49+00', NULL, NULL, NULL, NULL, NULL, 48, 0, false, false, 'simulated', 'P-001-47', 'P-001', 'pump', '', 'inspection', '', '', ''),
	(49, 0, 5194594196538826675, -1286517447487584466, 1, '2021-11-06 17:47:35+00', NULL, NULL, NULL, NULL, NULL, 49, 0, false, false, 'simulated', 'P-001-48', 'P-001', 'pump', '', 'inspection', '', '', ''),
	(50, 0, 3438133779346945052, -2880333342542001502, 1, '2021-11-17 06:09:11+00', NULL, NULL, NULL, NULL, NULL, 50, NULL, false, false, 'simulated', 'P-001-49', 'P-001', 'pump', '', 'failure', '', '', ''),
	(51, 0, -8249416309067515037, 6360552676440224104, 1, '2021-11-24 21:18:55+00', NULL, NULL, NULL, NULL, NULL, 51, 1, false, false, 'simulated', 'P-001-50', 'P-001', 'pump', '', 'inspection', '', '', ''),
	(52, 0, 6214988006618165511, -4656977741712692435, 1, '2021-12-04 06:04:41+00', NULL, NULL, NULL, NULL, NULL, 52, NULL, false, false, 'simulated', 'P-001-51', 'P-001', 'pump', '', 'failure', '', '', ''),
	(53, 0, -3108863929968526776, -35967848121893480, 1, '2021-12-18 08:49:18+00', NULL, NULL, NULL, NULL, NULL, 53, 0, false, false, 'simulated', 'P-001-52', 'P-001', 'pump', '', 'inspection', '', '', ''),
	(54, 0, -4047257702167724067, 2595701177190248533, 1, '2022-01-07 01:05:50+00', NULL, NULL, NULL, NULL, NULL, 54, 0, false, false, 'simulated', 'P-001-53', 'P-001', 'pump', '', 'inspection', '', '', ''),
	(55, 0, 1775710648014621683, -8839563563427096152, 1, '2022-01-11 22:51:26+00', NULL, NULL, NULL, NULL, NULL, 55, NULL, false, false, 'simulated', 'P-001-54', 'P-001', 'pump', '', 'failure', '', '', ''),
	(56, 0, 2646029720865894500, -378847911254611252, 1, '2022-01-29 23:14:03+00', NULL, NULL, NULL, NULL, NULL, 56, 1, false, false, 'simulated', 'P-001-55', 'P-001', 'pump', '', 'inspection', '', '', ''),
	(57, 0, 7841288054167569048, 3338119443794560261, 1, '2022-02-15 19:21:43+00', NULL, NULL, NULL, NULL, NULL, 57, 2, false, false, 'simulated', 'P-001-56', 'P-001', 'pump', '', 'inspection', '', '', ''),
	(58, 0, 3850196152756887154, 3412076604884359096, 1, '2022-03-05 12:41:30+00', NULL, NULL, NULL, NULL, NULL, 58, 1, false, false, 'simulated', 'P-001-57', 'P-001', 'pump', '', 'inspection', '', '', ''),
	(59, 0, -7296145369702138998, 6902158968995136784, 1, '2020-01-15 03:14:03+00', NULL, NULL, NULL, NULL, NULL, 59, NULL, false, false, 'simulated', 'P-002-1', 'P-002', 'pump', '', 'failure', '', '', ''),
	(60, 0, -1898655504378940162, -2889952672755430692, 1, '2020-01-15 23:41:28+00', NULL, NULL, NULL, NULL, NULL, 60, NULL, false, false, 'simulated', 'P-002-2', 'P-002', 'pump', '', 'failure', '', '', ''),
	(61, 0, -1808617830135794500, -557163471443388386, 1, '2020-01-21 11:08:40+00', NULL, NULL, NULL, NULL, NULL, 61, 1, false, false, 'simulated', 'P-002-3', 'P-002', 'pump', '', 'inspection', '', '', ''),
	(62, 0, 4357082049270605444, -5484734664062719279, 1, '2020-03-16 13:21:18+00', NULL, NULL, NULL, NULL, NULL, 62, NULL, false, false, 'simulated', 'P-002-4', 'P-002', 'pump', '', 'failure', '', '', ''),
	(63, 0, 5638974900682415860, 9066143266993956298, 1, '2020-04-01 17:05:23+00', NULL, NULL, NULL, NULL, NULL, 63, NULL, false, false, 'simulated', 'P-002-5', 'P-002', 'pump', '', 'failure', '', '', ''),
	(64, 0, 7879499127592740890, -2045202584876261570, 1, '2020-04-02 08:20:46+00', NULL, NULL, NULL, NULL, NULL, 64, 0, false, false, 'simulated', 'P-002-6', 'P-002', 'pump', '', 'inspection', '', '', ''),
	(65, 0, 7109295353617797216, -8230315174274326425, 1, '2020-05-22 20:23:03+00', NULL, NULL, NULL, NULL, NULL, 65, 1, false, false, 'simulated', 'P-002-7', 'P-002', 'pump', '', 'inspection', '', '', ''),
	(66, 0, 2116941141288566014, 6797256827800205338, 1, '2020-06-09 10:32:08+00', NULL, NULL, NULL, NULL, NULL, 66, NULL, false, false, 'simulated', 'P-002-8', 'P-002', 'pump', '', 'failure', '', '', ''),
	(67, 0, -1188529416468322973, 2608164177383052569, 1, '2020-07-03 04:03:43+00', NULL, NULL, NULL, NULL, NULL, 67, NULL, false, false, 'simulated', 'P-002-9', 'P-002', 'pump', '', 'failure', '', '', ''),
	(68, 0, 1609804113460730492, -7049031141088148162, 1, '2020-07-13 01:51:10+00', NULL, NULL, NULL, NULL, NULL, 68, 1, false, false, 'simulated', 'P-002-10', 'P-002', 'pump', '', 'inspection', '', '', ''),
	(69, 0, -2698299688446962621, -4546016524015036073, 1, '2020-08-10 12:30:31+00', NULL, NULL, NULL, NULL, NULL, 69, NULL, false, false, 'simulated', 'P-002-11', 'P-002', 'pump', '', 'failure', '', '', ''),
	(70, 0, -2940214908625626479, 6587569393083470031, 1, '2020-08-28 04:47:50+00', NULL, NULL, NULL, NULL, NULL, 70, NULL, false, false, 'simulated', 'P-002-12', 'P-002', 'pump', '', 'failure', '', '', ''),
	(71, 0, -4217254760053383976, -8776542050022599638, 1, '2020-09-17 21:14:19+00', NULL, NULL, NULL, NULL, NULL, 71, 1, false, false, 'simulated', 'P-002-13', 'P-002', 'pump', '', 'inspection', '', '', ''),
	(72, 0, -1237089818036408132, 4716167704062240484, 1, '2020-11-01 15:07:06+00', NULL, NULL, NULL, NULL, NULL, 72, NULL, false, false, 'simulated', 'P-002-14', 'P-002', 'pump', '', 'failure', '', '', ''),
	(73, 0, 1963060866281651159, 6880018928315353086, 1, '2020-11-24 09:40:06+00', NULL, NULL, NULL, NULL, NULL, 73, 3, false, false, 'simulated', 'P-002-15', 'P-002', 'pump', '', 'inspection', '', '', ''),
	(74, 0, -9154640577426461147, 5993534462290972431, 1, '2020-12-21 03:34:40+00', NULL, NULL, NULL, NULL, NULL, 74, NULL, false, false, 'simulated', 'P-002-16', 'P-002', 'pump', '', 'failure', '', '', ''),
	(75, 0, 3159997523378256173, 4853513963557690358, 1, '2021-01-20 08:19:40+00', NULL, NULL, NULL, NULL, NULL, 75, NULL, false, false, 'simulated', 'P-002-17', 'P-002', 'pump', '', 'failure', '', '', ''),
	(76, 0, 2029638844507730258, -3080399531568071904, 1, '2021-02-01 01:21:32+00', NULL, NULL, NULL, NULL, NULL, 76, 0, false, false, 'simulated', 'P-002-18', 'P-002', 'pump', '', 'inspection', '', '', ''),
	(77, 0, -1845582418532282493, -5793451498799733999, 1, '2021-03-06 11:58:24+00', NULL, NULL, NULL, NULL, NULL, 77, NULL, false, false, 'simulated', 'P-002-19', 'P-002', 'pump', '', 'failure', '', '', ''),
	(78, 0, 6460432641397679444, -8046670219102942790, 1, '2021-03-12 02:37:32+00', NULL, NULL, NULL, NULL, NULL, 78, NULL, false, false, 'simulated', 'P-002-20', 'P-002', 'pump', '', 'failure', '', '', ''),
	(79, 0, -4001318455601188413, 3540072610308752238, 1, '2021-03-25 04:34:17+00', NULL, NULL, NULL, NULL, NULL, 79, 2, false, false, 'simulated', 'P-002-21', 'P-002', 'pump', '', 'inspection', '', '', ''),
	(80, 0, -6667762337640387684, -7930126635504666154, 1, '2021-04-05 19:13:48+00', NULL, NULL, NULL, NULL, NULL, 80, NULL, false, false, 'simulated', 'P-002-22', 'P-002', 'pump', '', 'failure', '', '', ''),
	(81, 0, 5981834178771622113, -5979554700852541837, 1, '2021-05-30 17:11:14+00', NULL, NULL, NULL, NULL, NULL, 81, 2, false, false, 'simulated', 'P-002-23', 'P-002', 'pump', '', 'inspection', '', '', ''),
	(82, 0, 617097103262742329, -88524660570576084, 1, '2021-07-26 06:36:10+00', NULL, NULL, NULL, NULL, NULL, 82, 0, false, false, 'simulated', 'P-002-24', 'P-002', 'pump', '', 'inspection', '', '', ''),
	(83, 0, 900709044877950521, -754225287537630664, 1, '2021-09-20 09:18:52+00', NULL, NULL, NULL, NULL, NULL, 83, NULL, false, false, 'simulated', 'P-002-25', 'P-002', 'pump', '', 'failure', '', '', ''),
	(84, 0, -7376126582232434748, 6253528012648793640, 1, '2021-09-25 14:15:49+00', NULL, NULL, NULL, NULL, NULL, 84, 0, false, false, 'simulated', 'P-002-26', 'P-002', 'pump', '', 'inspection', '', '', ''),
	(85, 0, -2396027474799303008, 1531747893989340082, 1, '2021-10-12 19:27:54+00', NULL, NULL, NULL, NULL, NULL, 85, NULL, false, false, 'simulated', 'P-002-27', 'P-002', 'pump', '', 'failure', '', '', ''),
	(86, 0, -4141791323536013417, -6608047438949907081, 1, '2021-11-11 08:52:48+00', NULL, NULL, NULL, NULL, NULL, 86, NULL, false, false, 'simulated', 'P-002-28', 'P-002', 'pump', '', 'failure', '', '', ''),
	(87, 0, 3484793284369741674, -1454295586960668676, 1, '2021-11-20 11:06:52+00', NULL, NULL, NULL, NULL, NULL, 87, 0, false, false, 'simulated', 'P-002-29', 'P-002', 'pump', '', 'inspection', '', '', ''),
	(88, 0, -8297211666462967362, 57211157000257408, 1, '2021-11-28 11:53:11+00', NULL, NULL, NULL, NULL, NULL, 88, NULL, false, false, 'simulated', 'P-002-30', 'P-002', 'pump', '', 'failure', '', '', ''),
	(89, 0, 7384119432117395741, -7395275717451451925, 1, '2021-12-22 18:05:30+00', NULL, NULL, NULL, NULL, NULL, 89, NULL, false, false, 'simulated', 'P-002-31', 'P-002', 'pump', '', 'failure', '', '', ''),
	(90, 0, -755384909988599122, 907079843745604665, 1, '2022-01-24 21:27:19+00', NULL, NULL, NULL, NULL, NULL, 90, 2, false, false, 'simulated', 'P-002-32', 'P-002', 'pump', '', 'inspection', '', '', ''),
	(91, 0, -706164720640355342, 5646462692513417549, 1, '2022-02-23 13:57:22+00', NULL, NULL, NULL, NULL, NULL, 91, NULL, false, false, 'simulated', 'P-002-33', 'P-002', 'pump', '', 'failure', '', '', ''),
	(93, 0, -4717300406765911885, -6642938576357600968, 2, '2018-02-01 00:00:00+00', NULL, NULL, NULL, NULL, NULL, 2, NULL, false, false, 'simulated', 'S-001-seal-1', 'S-001', '', 'seal', 'installed', '', '', ''),
	(94, 0, -7788237990840920589, -4944192116793787056, 2, '2018-03-25 20:29:46+00', NULL, NULL, NULL, NULL, NULL, 3, 0, false, false, 'simulated', 'S-001-seal-2', 'S-001', '', 'seal', 'inspection', '', '', ''),
	(95, 0, -1834378655381806792, -7665652140115706509, 2, '2018-05-24 05:01:51+00', NULL, NULL, NULL, NULL, NULL, 4, 1, false, false, 'simulated', 'S-001-seal-3', 'S-001', '', 'seal', 'inspection', '', '', ''),
	(96, 0, 6846137646199328526, -9045426278251097907, 2, '2018-08-03 03:46:42+00', NULL, NULL, NULL, NULL, NULL, 5, 1, false, false, 'simulated', 'S-001-seal-4', 'S-001', '', 'seal', 'inspection', '', '', ''),
	(97, 0, 1118110751923772948, 6376801934598078371, 2, '2018-09-25 06:34:00+00', NULL, NULL, NULL, NULL, NULL, 6, 0, false, false, 'simulated', 'S-001-seal-5', 'S-001', '', 'seal', 'inspection', '', '', ''),
	(98, 0, 3082904152535411419, -477547143691992469, 2, '2018-10-05 22:41:03+00', NULL, NULL, NULL, NULL, NULL, 7, NULL, false, false, 'simulated', 'S-001-seal-6', 'S-001', '', 'seal', 'failure', '', '', ''),
	(99, 0, -4883719187470938466, 8051665659610809371, 2, '2018-12-14 13:29:48+00', NULL, NULL, NULL, NULL, NULL, 8, NULL, false, false, 'simulated', 'S-001-seal-7', 'S-001', '', 'seal', 'failure', '', '', ''),
	(100, 0, -833621044078801387, -7763150001697056588, 2, '2019-02-13 17:33:54+00', NULL, NULL, NULL, NULL, NULL, 9, 1, false, false, 'simulated', 'S-001-seal-8', 'S-001', '', 'seal', 'inspection', '', '', ''),
	(101, 0, -39040434917905636, 1710820316000218072, 2, '2019-03-01 11:26:22+00', NULL, NULL, NULL, NULL, NULL, 10, NULL, false, false, 'simulated', 'S-001-seal-9', 'S-001', '', 'seal', 'failure', '', '', ''),
	(102, 0, -6791551609928132286, 6021566389873913344, 2, '2019-05-06 01:56:56+00', NULL, NULL, NULL, NULL, NULL, 11, 0, false, false, 'simulated', 'S-001-seal-10', 'S-001', '', 'seal', 'inspection', '', '', ''),
	(103, 0, -8361625157420504370, -2577728371754070580, 2, '2019-06-27 02:22:49+00', NULL, NULL, NULL, NULL, NULL, 12, 0, false, false, 'simulated', 'S-001-seal-11', 'S-001', '', 'seal', 'inspection', '', '', ''),
	(104, 0, 5184219399711426386, 8565916332724270016, 2, '2019-08-27 23:04:03+00', NULL, NULL, NULL, NULL, NULL, 13, 0, false, false, 'simulated', 'S-001-seal-12', 'S-001', '', 'seal', 'inspection', '', '', '');
INSERT INTO delaytime_data.records VALUES
	(105, 0, -7959986532176312251, 8701571940952969290, 2, '2019-10-19 05:44:26+00', NULL, NULL, NULL, NULL, NULL, 14, 0, false, false, 'simulated', 'S-001-seal-13', 'S-001', '', 'seal', 'inspection', '', '', ''),
	(106, 0, 6731443086007047731, 8569599043629057602, 2, '2019-12-16 09:00:40+00', NULL, NULL, NULL, NULL, NULL, 15, 0, false, false, 'simulated', 'S-001-seal-14', 'S-001', '', 'seal', 'inspection', '', '', ''),
	(107, 0, -8382867732315878531, -5265581392227267097, 2, '2020-01-16 01:54:49+00', NULL, NULL, NULL, NULL, NULL, 16, NULL, false, false, 'simulated', 'S-001-seal-15', 'S-001', '', 'seal', 'failure', '', '', ''),
	(108, 0, 3636451311674140600, 8611124451938740963, 2, '2020-03-22 05:24:41+00', NULL, NULL, NULL, NULL, NULL, 17, 0, false, false, 'simulated', 'S-001-seal-16', 'S-001', '', 'seal', 'inspection', '', '', ''),
	(109, 0, 2043756582694135079, -5339778355699222348, 2, '2020-05-16 19:11:44+00', NULL, NULL, NULL, NULL, NULL, 18, 0, false, false, 'simulated', 'S-001-seal-17', 'S-001', '', 'seal', 'inspection', '', '', ''),
	(110, 0, 5131229941635051544, 6538607472245895075, 2, '2020-07-23 13:55:35+00', NULL, NULL, NULL, NULL, NULL, 19, 0, false, false, 'simulated', 'S-001-seal-18', 'S-001', '', 'seal', 'inspection', '', '', ''),
	(111, 0, 3373896783748074241, -8356004953259040793, 2, '2020-09-11 06:42:20+00', NULL, NULL, NULL, NULL, NULL, 20, NULL, false, false, 'simulated', 'S-001-seal-19', 'S-001', '', 'seal', 'failure', '', '', ''),
	(112, 0, -5236198682803675185, 4214068745430963238, 2, '2020-11-20 12:46:10+00', NULL, NULL, NULL, NULL, NULL, 21, 0, false, false, 'simulated', 'S-001-seal-20', 'S-001', '', 'seal', 'inspection', '', '', ''),
	(113, 0, 7578980941113873331, -3435860975600658219, 2, '2020-12-11 15:29:43+00', NULL, NULL, NULL, NULL, NULL, 22, NULL, false, false, 'simulated', 'S-001-seal-21', 'S-001', '', 'seal', 'failure', '', '', ''),
	(114, 0, -7476623580910926948, 3663644312059357910, 2, '2021-02-05 00:09:52+00', NULL, NULL, NULL, NULL, NULL, 23, 0, false, false, 'simulated', 'S-001-seal-22', 'S-001', '', 'seal', 'inspection', '', '', ''),
	(115, 0, 375647482039414949, -7217088384073553720, 2, '2021-03-30 09:47:58+00', NULL, NULL, NULL, NULL, NULL, 24, 1, false, false, 'simulated', 'S-001-seal-23', 'S-001', '', 'seal', 'inspection', '', '', ''),
	(116, 0, -2157330216870381701, 5805713297612723149, 2, '2021-04-14 07:49:18+00', NULL, NULL, NULL, NULL, NULL, 25, NULL, false, false, 'simulated', 'S-001-seal-24', 'S-001', '', 'seal', 'failure', '', '', ''),
	(117, 0, -6034911382044069550, -5325853534783238705, 2, '2021-06-12 00:22:59+00', NULL, NULL, NULL, NULL, NULL, 26, 1, false, false, 'simulated', 'S-001-seal-25', 'S-001', '', 'seal', 'inspection', '', '', ''),
	(118, 0, 2469098982111067615, 5985627599448936674, 2, '2021-08-05 02:42:52+00', NULL, NULL, NULL, NULL, NULL, 27, 0, false, false, 'simulated', 'S-001-seal-26', 'S-001', '', 'seal', 'inspection', '', '', ''),
	(119, 0, -6373242473056224576, 659990762182008683, 2, '2021-09-02 07:43:03+00', NULL, NULL, NULL, NULL, NULL, 28, NULL, false, false, 'simulated', 'S-001-seal-27', 'S-001', '', 'seal', 'failure', '', '', ''),
	(120, 0, 2143082222453650343, 8091013004380782082, 2, '2021-10-29 05:01:55+00', NULL, NULL, NULL, NULL, NULL, 29, 0, false, false, 'simulated', 'S-001-seal-28', 'S-001', '', 'seal', 'inspection', '', '', ''),
	(121, 0, 7704654086140503044, -9199837841532338461, 2, '2021-12-21 11:55:56+00', NULL, NULL, NULL, NULL, NULL, 30, 0, false, false, 'simulated', 'S-001-seal-29', 'S-001', '', 'seal', 'inspection', '', '', ''),
	(122, 0, -4330932470346707455, 1607849146430664970, 2, '2022-02-21 00:59:57+00', NULL, NULL, NULL, NULL, NULL, 31, 0, false, false, 'simulated', 'S-001-seal-30', 'S-001', '', 'seal', 'inspection', '', '', ''),
	(2, 0, 7997189173975235776, 6078733808648568108, 3, '2020-01-17 11:11:20+00', 6.5, 2400, 410, 12, NULL, 2, NULL, false, false, 'simulated', 'P-001-1', 'P-001', 'pump', '', 'failure', '', 'Corrected: bearing seized', 'bearing'),
	(4, 0, -8731811132913224293, -8731811132913224293, 3, NULL, NULL, NULL, NULL, NULL, NULL, 3, NULL, false, true, 'simulated', 'P-001-3', '', '', '', '', '', '', ''),
	(124, 6758549641522288922, 6758549641522288922, 5203524196166317616, 3, '2021-05-04 00:00:00+00', 1, 200, NULL, NULL, 30, 4, 1, true, false, 'simulated', '', 'P-002', 'pump', '', 'inspection', '', 'No id and no time of day', ''),
	(126, 6232082180291828163, 6232082180291828163, 4749499071994908602, 4, '2021-03-01 00:00:00+00', NULL, NULL, NULL, NULL, NULL, 2, NULL, true, false, 'default', '', 'F-001', 'fan', '', 'failure', '', '', '');
INSERT INTO delaytime_data.rejections VALUES
	(3, 5, -7702314834523341223, 'simulated', 'X-1', 'time "2021-13-45" is not a date in the calendar: correct it', '', 'X-1,simulated,P-002,pump,failure,2021-13-45,,,,,A bad date,,,,');
INSERT INTO delaytime_data.runs OVERRIDING SYSTEM VALUE VALUES
	(2, 'complete', 'command', NULL, '', '2026-12-19 20:32:25.818178+00', '2026-12-19 20:32:25.821309+00', '2026-12-19 20:32:25.927565+00', '0.1.0', '{"sources": [{"path": "inbox/register.csv"}, {"path": "inbox/*-corrections.csv", "rules": [{"type": "ignore", "when": [{"in": ["Cancelled"], "column": "description"}]}]}, {"path": "inbox/*.csv"}], "defaults": {"cost": {"defect": 150, "failure": 2500, "inspection": 200}, "pool": "auto", "delay": "auto", "model": "system", "onset": "auto", "method": "delay-time", "arrivals": "auto", "interval": {"max_days": 730, "min_days": 1, "max_stretch": 2, "min_probability": 0.9}, "objective": "cost", "zero_delay": "auto"}, "timezone": "UTC", "overrides": [{"match": {"asset": "S-*"}, "model": "component"}]}', '[{"file": "inbox/1-pumps.csv", "sha256": "655a4dc22612eb40b1df3a71a652ea2f6cc479de93b3b52324d0f01ea146c0ac"}, {"file": "inbox/2-seals.csv", "sha256": "1a519b85d924eb9d712b9ff384232458af9368127c2103fa3e097b49c2672a97"}, {"file": "inbox/3-corrections.csv", "sha256": "eca4de17aa125ba410f834872f5fc1063ee5a76289112988e22b0ab8edde5b4c"}, {"file": "inbox/4-fan.csv", "sha256": "784b41b4d8c0d038d26b00f464f0f03ae874f4712729c663b7922c32f373f2a5"}, {"file": "inbox/register.csv", "sha256": "fce469762ce00f0673f460bba8efeb84182d32d80480643068df5dccda3556db"}]', '{"default": {"Last": "2021-03-01", "First": "2021-03-01", "Defects": 0, "LastDefect": "0001-01-01T00:00:00Z", "FirstDefect": "0001-01-01T00:00:00Z", "LogsFailures": true}, "simulated": {"Last": "2022-03-05T12:41:30Z", "First": "2018-02-01T00:00:00Z", "Defects": 0, "LastDefect": "0001-01-01T00:00:00Z", "FirstDefect": "0001-01-01T00:00:00Z", "LogsFailures": true}}', 5, 4, NULL),
	(1, 'complete', 'command', NULL, '2021-12-31', '2026-12-19 20:32:25.583649+00', '2026-12-19 20:32:25.586599+00', '2026-12-19 20:32:25.746366+00', '0.1.0', '{"sources": [{"path": "inbox/register.csv"}, {"path": "inbox/*-corrections.csv", "rules": [{"type": "ignore", "when": [{"in": ["Cancelled"], "column": "description"}]}]}, {"path": "inbox/*.csv"}], "defaults": {"cost": {"defect": 150, "failure": 2500, "inspection": 200}, "pool": "auto", "delay": "auto", "model": "system", "onset": "auto", "method": "delay-time", "arrivals": "auto", "interval": {"max_days": 730, "min_days": 1, "max_stretch": 2, "min_probability": 0.9}, "objective": "cost", "zero_delay": "auto"}, "timezone": "UTC", "overrides": [{"match": {"asset": "S-*"}, "model": "component"}]}', '[{"file": "inbox/1-pumps.csv", "sha256": "655a4dc22612eb40b1df3a71a652ea2f6cc479de93b3b52324d0f01ea146c0ac"}, {"file": "inbox/2-seals.csv", "sha256": "1a519b85d924eb9d712b9ff384232458af9368127c2103fa3e097b49c2672a97"}, {"file": "inbox/3-corrections.csv", "sha256": "eca4de17aa125ba410f834872f5fc1063ee5a76289112988e22b0ab8edde5b4c"}, {"file": "inbox/4-fan.csv", "sha256": "784b41b4d8c0d038d26b00f464f0f03ae874f4712729c663b7922c32f373f2a5"}, {"file": "inbox/register.csv", "sha256": "fce469762ce00f0673f460bba8efeb84182d32d80480643068df5dccda3556db"}]', '{"default": {"Last": "2021-03-01", "First": "2021-03-01", "Defects": 0, "LastDefect": "0001-01-01T00:00:00Z", "FirstDefect": "0001-01-01T00:00:00Z", "LogsFailures": true}, "simulated": {"Last": "2021-12-22T18:05:30Z", "First": "2018-02-01T00:00:00Z", "Defects": 0, "LastDefect": "0001-01-01T00:00:00Z", "FirstDefect": "0001-01-01T00:00:00Z", "LogsFailures": true}}', 5, 4, NULL);
INSERT INTO delaytime_queue.river_migration VALUES
	('main', 1, '2026-12-19 20:09:09.799377+00'),
	('main', 2, '2026-12-19 20:09:09.802226+00'),
	('main', 3, '2026-12-19 20:09:09.809388+00'),
	('main', 4, '2026-12-19 20:09:09.810848+00'),
	('main', 5, '2026-12-19 20:09:09.814576+00'),
	('main', 6, '2026-12-19 20:09:09.82277+00'),
	('main', 7, '2026-12-19 20:09:09.825071+00'),
	('main', 8, '2026-12-19 20:09:09.830687+00');
SELECT pg_catalog.setval('delaytime_data.alerts_id_seq', 2, true);
SELECT pg_catalog.setval('delaytime_data.batches_id_seq', 4, true);
SELECT pg_catalog.setval('delaytime_data.files_id_seq', 5, true);
SELECT pg_catalog.setval('delaytime_data.load_number', 5, true);
SELECT pg_catalog.setval('delaytime_data.migrations_id_seq', 4, true);
SELECT pg_catalog.setval('delaytime_data.records_serial_seq', 127, true);
SELECT pg_catalog.setval('delaytime_data.runs_id_seq', 2, true);
SELECT pg_catalog.setval('delaytime_queue.river_job_id_seq', 1, false);
SELECT pg_catalog.setval('delaytime_queue.river_notification_id_seq', 1, false);
ALTER TABLE ONLY delaytime_data.alert_memory
    ADD CONSTRAINT alert_memory_pkey PRIMARY KEY (looking_back);
ALTER TABLE ONLY delaytime_data.alerts
    ADD CONSTRAINT alerts_pkey PRIMARY KEY (id);
ALTER TABLE ONLY delaytime_data.assets
    ADD CONSTRAINT assets_pkey PRIMARY KEY (plant, asset);
ALTER TABLE ONLY delaytime_data.baselines
    ADD CONSTRAINT baselines_pkey PRIMARY KEY (looking_back, plant, asset, component);
ALTER TABLE ONLY delaytime_data.batches
    ADD CONSTRAINT batches_pkey PRIMARY KEY (id);
ALTER TABLE ONLY delaytime_data.deliveries
    ADD CONSTRAINT deliveries_pkey PRIMARY KEY (message_id, receiver);
ALTER TABLE ONLY delaytime_data.details
    ADD CONSTRAINT details_pkey PRIMARY KEY (run_id, plant, asset, component);
ALTER TABLE ONLY delaytime_data.files
    ADD CONSTRAINT files_pkey PRIMARY KEY (id);
ALTER TABLE ONLY delaytime_data.messages
    ADD CONSTRAINT messages_pkey PRIMARY KEY (id);
ALTER TABLE ONLY delaytime_data.messages
    ADD CONSTRAINT messages_run_id_key UNIQUE (run_id);
ALTER TABLE ONLY delaytime_data.migrations
    ADD CONSTRAINT migrations_pkey PRIMARY KEY (id);
ALTER TABLE ONLY delaytime_data.recommendations
    ADD CONSTRAINT recommendations_pkey PRIMARY KEY (run_id, plant, asset, component);
ALTER TABLE ONLY delaytime_data.records
    ADD CONSTRAINT records_pkey PRIMARY KEY (id, content, plant);
ALTER TABLE ONLY delaytime_data.runs
    ADD CONSTRAINT runs_pkey PRIMARY KEY (id);
ALTER TABLE ONLY delaytime_data.runs
    ADD CONSTRAINT runs_slot_key UNIQUE (slot);
ALTER TABLE ONLY delaytime_data.schedule
    ADD CONSTRAINT schedule_pkey PRIMARY KEY (single);
ALTER TABLE ONLY delaytime_queue.river_job
    ADD CONSTRAINT river_job_pkey PRIMARY KEY (id);
ALTER TABLE ONLY delaytime_queue.river_leader
    ADD CONSTRAINT river_leader_pkey PRIMARY KEY (name);
ALTER TABLE ONLY delaytime_queue.river_migration
    ADD CONSTRAINT river_migration_pkey1 PRIMARY KEY (line, version);
ALTER TABLE ONLY delaytime_queue.river_notification
    ADD CONSTRAINT river_notification_pkey PRIMARY KEY (id);
ALTER TABLE ONLY delaytime_queue.river_queue
    ADD CONSTRAINT river_queue_pkey PRIMARY KEY (name);
CREATE INDEX alerts_asset_plant_idx ON delaytime_data.alerts USING btree (asset, plant);
CREATE INDEX alerts_message_id_idx ON delaytime_data.alerts USING btree (message_id);
CREATE INDEX deliveries_receiver_idx ON delaytime_data.deliveries USING btree (receiver) WHERE (state = 'pending'::text);
CREATE INDEX earlier_records_id_plant_idx ON delaytime_data.earlier_records USING btree (id, plant);
CREATE INDEX recommendations_by_asset ON delaytime_data.recommendations USING btree (asset, plant, component);
CREATE INDEX records_by_asset ON delaytime_data.records USING btree (asset, plant) WHERE (NOT ignored);
CREATE INDEX rejections_file_id_idx ON delaytime_data.rejections USING btree (file_id);
CREATE INDEX runs_complete ON delaytime_data.runs USING btree (finished_at, id) WHERE (status = 'complete'::text);
CREATE INDEX river_job_args_index ON delaytime_queue.river_job USING gin (args);
CREATE INDEX river_job_kind ON delaytime_queue.river_job USING btree (kind);
CREATE INDEX river_job_metadata_index ON delaytime_queue.river_job USING gin (metadata);
CREATE INDEX river_job_prioritized_fetching_index ON delaytime_queue.river_job USING btree (state, queue, priority, scheduled_at, id);
CREATE INDEX river_job_state_and_finalized_at_index ON delaytime_queue.river_job USING btree (state, finalized_at) WHERE (finalized_at IS NOT NULL);
CREATE UNIQUE INDEX river_job_unique_idx ON delaytime_queue.river_job USING btree (unique_key) WHERE ((unique_key IS NOT NULL) AND (unique_states IS NOT NULL) AND delaytime_queue.river_job_state_in_bitmask(unique_states, state));
CREATE INDEX river_notification_created_at_idx ON delaytime_queue.river_notification USING btree (created_at);
CREATE INDEX river_notification_topic_id_idx ON delaytime_queue.river_notification USING btree (topic, id);
ALTER TABLE ONLY delaytime_data.alerts
    ADD CONSTRAINT alerts_message_id_fkey FOREIGN KEY (message_id) REFERENCES delaytime_data.messages(id) ON DELETE CASCADE;
ALTER TABLE ONLY delaytime_data.batches
    ADD CONSTRAINT batches_run_id_fkey FOREIGN KEY (run_id) REFERENCES delaytime_data.runs(id) ON DELETE CASCADE;
ALTER TABLE ONLY delaytime_data.deliveries
    ADD CONSTRAINT deliveries_message_id_fkey FOREIGN KEY (message_id) REFERENCES delaytime_data.messages(id) ON DELETE CASCADE;
ALTER TABLE ONLY delaytime_data.details
    ADD CONSTRAINT details_run_id_fkey FOREIGN KEY (run_id) REFERENCES delaytime_data.runs(id) ON DELETE CASCADE;
ALTER TABLE ONLY delaytime_data.recommendations
    ADD CONSTRAINT recommendations_run_id_fkey FOREIGN KEY (run_id) REFERENCES delaytime_data.runs(id) ON DELETE CASCADE;
GRANT USAGE ON SCHEMA delaytime TO delaytime_reader;
GRANT SELECT ON TABLE delaytime.alerts TO delaytime_reader;
GRANT SELECT ON TABLE delaytime.assets TO delaytime_reader;
GRANT SELECT ON TABLE delaytime.cost_curves TO delaytime_reader;
GRANT SELECT ON TABLE delaytime.failure_checks TO delaytime_reader;
GRANT SELECT ON TABLE delaytime.files TO delaytime_reader;
GRANT SELECT ON TABLE delaytime.inspection_schedule TO delaytime_reader;
GRANT SELECT ON TABLE delaytime.model_candidates TO delaytime_reader;
GRANT SELECT ON TABLE delaytime.recommendation_history TO delaytime_reader;
GRANT SELECT ON TABLE delaytime.recommendations TO delaytime_reader;
GRANT SELECT ON TABLE delaytime.records TO delaytime_reader;
GRANT SELECT ON TABLE delaytime.record_versions TO delaytime_reader;
GRANT SELECT ON TABLE delaytime.rejected_rows TO delaytime_reader;
GRANT SELECT ON TABLE delaytime.repair_policies TO delaytime_reader;
GRANT SELECT ON TABLE delaytime.runs TO delaytime_reader;
GRANT SELECT ON TABLE delaytime.search_orders TO delaytime_reader;
ALTER DEFAULT PRIVILEGES FOR ROLE delaytime IN SCHEMA delaytime GRANT SELECT ON TABLES  TO delaytime_reader;
