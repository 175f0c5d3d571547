<?xml version="1.0"?>
<!DOCTYPE module PUBLIC "-//Checkstyle//DTD Checkstyle Configuration 1.3//EN"
  "https://checkstyle.org/dtds/configuration_1_3.dtd">
<!-- Layout belongs to Spotless; these rules are about mistakes and openHAB's guidelines. -->
<module name="Checker">
  <module name="SuppressionSingleFilter">
    <property name="files" value="[\\/]src[\\/](test|jmh|openhab-test|openhab-api)[\\/]"/>
    <property name="id" value="sourceOnly"/>
  </module>
  <module name="TreeWalker">
    <module name="AvoidStarImport"/>
    <module name="ConstantName"/>
    <module name="DefaultComesLast"/>
    <module name="EmptyCatchBlock"/>
    <module name="EmptyStatement"/>
    <module name="EqualsHashCode"/>
    <module name="FallThrough"/>
    <module name="IllegalImport"/>
    <module name="MemberName"/>
    <module name="MethodName"/>
    <module name="ModifierOrder"/>
    <module name="NeedBraces"/>
    <module name="OneStatementPerLine"/>
    <module name="OneTopLevelClass"/>
    <module name="PackageName"/>
    <module name="SimplifyBooleanExpression"/>
    <module name="SimplifyBooleanReturn"/>
    <module name="StringLiteralEquality"/>
    <module name="TypeName"/>
    <module name="UnusedLocalVariable"/>
    <module name="UpperEll"/>
    <module name="MissingJavadocType">
      <property name="id" value="sourceOnly"/>
    </module>
    <module name="MatchXpath">
      <property name="id" value="sourceOnly"/>
      <property name="query" value="/COMPILATION_UNIT/*[self::CLASS_DEF or self::INTERFACE_DEF or self::RECORD_DEF or self::ENUM_DEF][not(MODIFIERS/ANNOTATION/IDENT[@text='NonNullByDefault'])]"/>
      <message key="matchxpath.match" value="Annotate the type with @NonNullByDefault."/>
    </module>
  </module>
</module>
