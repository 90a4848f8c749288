-- +goose Up
CALL delaytime_data.add_advice_column('onset_sigma', 'float8',
    'The standard deviation of the logarithm of a lognormal onset, which has no onset_shape. The larger it is, the less regular the life.');
CALL delaytime_data.add_advice_column('onset_sigma_low', 'float8', 'The low end of its 95% confidence interval.');
CALL delaytime_data.add_advice_column('onset_sigma_high', 'float8', 'The high end of its 95% confidence interval.');
CALL delaytime_data.add_advice_column('failure_probability_next_year', 'float8',
    'For a part of known age, the chance that it fails within a year of the records'' end if nothing is done. A hidden failure that has come already counts.');
CALL delaytime_data.add_advice_column('remaining_life_days', 'float8', 'The median time until then.');
CALL delaytime_data.add_advice_column('recommended_replacement_age_meter', 'float8', 'recommended_replacement_age_days in meter_unit, at its recent use.');
