{% macro html(tag, text, attributes="") %}
    <{{ tag }} format="html"{{ attributes }}>
      <text>{{ text | forceescape }}</text>
      {% for name, png in pictures.shown_in(text).items() %}
      <file name="{{ name }}" path="/" encoding="base64">{{ base64(png) }}</file>
      {% endfor %}
    </{{ tag }}>
{%- endmacro %}
<?xml version="1.0" encoding="UTF-8"?>
<quiz>
{% for category, questions in categories.items() %}
  <question type="category">
    <category><text>$course$/top/{{ folder }}/{{ category }}</text></category>
  </question>
  {% for question in questions %}
  <question type="{{ question.kind }}">
    <name><text>{{ question.name }}</text></name>
{{ html("questiontext", question.text) }}
{{ html("generalfeedback", question.solution) }}
    <defaultgrade>{{ marks_text(question.marks) }}</defaultgrade>
    <penalty>0</penalty>
    {% if question.kind == "multichoice" %}
    <single>{{ "false" if question.takes_several else "true" }}</single>
    <shuffleanswers>{{ "false" if question.has_fixed_order else "true" }}</shuffleanswers>
    <answernumbering>ABCD</answernumbering>
    {% for option, percent in question.options %}
{{ html("answer", option, {"fraction": percent} | xmlattr) }}
    {% endfor %}
    {% elif question.kind == "essay" %}
    <responseformat>editor</responseformat>
    <responserequired>0</responserequired>
    <responsefieldlines>15</responsefieldlines>
    <attachments>3</attachments>
    <attachmentsrequired>0</attachmentsrequired>
{{ html("graderinfo", question.solution) }}
    <responsetemplate format="html"><text></text></responsetemplate>
    {% endif %}
  </question>
  {% endfor %}
{% endfor %}
</quiz>
