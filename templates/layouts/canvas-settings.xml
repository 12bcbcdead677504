<?xml version="1.0" encoding="UTF-8"?>
<quiz identifier="{{ name }}" xmlns="http://canvas.instructure.com/xsd/cccv1p0">
  <title>{{ title }}</title>
  <description>{{ description | forceescape }}</description>
  <quiz_type>assignment</quiz_type>
  <points_possible>{{ marks_text(points) }}</points_possible>
  <allowed_attempts>1</allowed_attempts>
  <scoring_policy>keep_highest</scoring_policy>
  <shuffle_answers>{{ "true" if shuffles else "false" }}</shuffle_answers>
  {# Otherwise the first student to finish would be shown the worked solutions. #}
  <hide_results>always</hide_results>
  <show_correct_answers>false</show_correct_answers>
  <available>false</available>
</quiz>
