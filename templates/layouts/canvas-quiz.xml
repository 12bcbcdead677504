{% macro material(html) -%}
<material><mattext texttype="text/html">{{ html | forceescape }}</mattext></material>
{%- endmacro %}
{% macro field(label, entry) -%}
<qtimetadatafield><fieldlabel>{{ label }}</fieldlabel><fieldentry>{{ entry }}</fieldentry></qtimetadatafield>
{%- endmacro %}
<?xml version="1.0" encoding="UTF-8"?>
<questestinterop xmlns="http://www.imsglobal.org/xsd/ims_qtiasiv1p2">
<assessment ident="{{ name }}" title="{{ title }}">
<qtimetadata>{{ field("cc_maxattempts", 1) }}</qtimetadata>
<section ident="root_section">
{% for part, items in groups.items() %}
{% set group = name ~ "_" ~ loop.index %}
<section ident="{{ group }}" title="{{ part.label }}">
  <selection_ordering>
    <selection>
      <selection_number>1</selection_number>
      <selection_extension><points_per_item>{{ marks_text(part.marks) }}</points_per_item></selection_extension>
    </selection>
  </selection_ordering>
  {% for item in items %}
  {% set ident = group ~ "_" ~ loop.index %}
  {% set takes_several = item.kind == "multiple_answers_question" %}
  <item ident="{{ ident }}" title="{{ part.label }} variant {{ loop.index }}">
    <itemmetadata>
      <qtimetadata>
        {{ field("question_type", item.kind) }}
        {{ field("points_possible", marks_text(part.marks)) }}
      </qtimetadata>
    </itemmetadata>
    <presentation>
      {{ material(item.text) }}
      {% if item.options %}
      <response_lid ident="response1" rcardinality="{{ "Multiple" if takes_several else "Single" }}">
        <render_choice>
          {% for option in item.options %}
          <response_label ident="{{ ident }}_{{ loop.index }}">{{ material(option.text) }}</response_label>
          {% endfor %}
        </render_choice>
      </response_lid>
      {% elif item.kind != "file_upload_question" %}
      <response_str ident="response1" rcardinality="Single">
        <render_fib{% if item.ranges %} fibtype="Decimal"{% endif %}><response_label ident="answer1"/></render_fib>
      </response_str>
      {% endif %}
    </presentation>
    <resprocessing>
      <outcomes><decvar varname="SCORE" vartype="Decimal" minvalue="0" maxvalue="100"/></outcomes>
      <respcondition continue="Yes">
        <conditionvar><other/></conditionvar>
        <displayfeedback feedbacktype="Response" linkrefid="general_fb"/>
      </respcondition>
      {% for option in item.options %}
      {% if option.feedback %}
      <respcondition continue="Yes">
        <conditionvar><varequal respident="response1">{{ ident }}_{{ loop.index }}</varequal></conditionvar>
        <displayfeedback feedbacktype="Response" linkrefid="{{ ident }}_{{ loop.index }}_fb"/>
      </respcondition>
      {% endif %}
      {% endfor %}
      {% if takes_several %}
      <respcondition continue="No">
        <conditionvar>
          <and>
            {% for option in item.options %}
            {% if option.is_right %}
            <varequal respident="response1">{{ ident }}_{{ loop.index }}</varequal>
            {% else %}
            <not><varequal respident="response1">{{ ident }}_{{ loop.index }}</varequal></not>
            {% endif %}
            {% endfor %}
          </and>
        </conditionvar>
        <setvar action="Set" varname="SCORE">100</setvar>
      </respcondition>
      {% endif %}
      {% for option in item.options %}
      {% if option.is_right and not takes_several %}
      <respcondition continue="No">
        <conditionvar><varequal respident="response1">{{ ident }}_{{ loop.index }}</varequal></conditionvar>
        <setvar action="Set" varname="SCORE">100</setvar>
      </respcondition>
      {% endif %}
      {% endfor %}
      {% for band in item.ranges %}
      <respcondition continue="No">
        <conditionvar>
          <vargte respident="response1">{{ number(band.low) }}</vargte>
          <varlte respident="response1">{{ number(band.high) }}</varlte>
        </conditionvar>
        <setvar action="Set" varname="SCORE">100</setvar>
      </respcondition>
      {% endfor %}
    </resprocessing>
    <itemfeedback ident="general_fb"><flow_mat>{{ material(item.solution) }}</flow_mat></itemfeedback>
    {% for option in item.options %}
    {% if option.feedback %}
    <itemfeedback ident="{{ ident }}_{{ loop.index }}_fb"><flow_mat>{{ material(option.feedback) }}</flow_mat></itemfeedback>
    {% endif %}
    {% endfor %}
  </item>
  {% endfor %}
</section>
{% endfor %}
</section>
</assessment>
</questestinterop>
