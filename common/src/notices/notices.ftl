<#-- THIRD-PARTY-NOTICES.txt, from the POMs of the libraries that are shipped. docs/internals/packaging.md says how to add one. -->
<#assign rule = ""?right_pad(79, "=")>
<#-- The texts of these licences speak of "the above copyright notice", which a POM does not give. -->
<#assign needCopyright = ["MIT", "BSD-3-Clause", "Zlib"]>
<#assign used = []>

<#function text file>
    <#local found = .get_optional_template(file + ".txt", {"parse": false, "encoding": "UTF-8"})>
    <#local content><#if found.exists><@found.include/></#if></#local>
    <#return content?remove_ending("\n")>
</#function>

<#function sourceOf library>
    <#local url = (library.scm.url)!library.url!"its sources jar">
    <#-- Maven adds a module's name to the address that it inherits, which then leads nowhere. -->
    <#return url?replace(r"(github\.com/[^/]+/[^/]+)/.*", "$1", "r")>
</#function>

<#macro use licence library>
    <#if !text("licences/" + licence)?has_content>
        <#stop "${library} has the unknown licence '${licence}'. See docs/internals/packaging.md.">
    </#if>
    <#if !used?seq_contains(licence)><#assign used += [licence]></#if>
</#macro>
THIRD-PARTY NOTICES

Intercom is shipped with the libraries below, unchanged, except that a package
for one system leaves out the others' native code. The text of each licence
follows the list. The Java source of each exact version is also in the Maven
repository, under the same coordinates with the classifier "sources". You may
replace a library that is under the LGPL or GPL with a version of your own.
<#assign groups = []>
<#list dependencyMap as entry>
    <#if !groups?seq_contains(entry.key.groupId)><#assign groups += [entry.key.groupId]></#if>
</#list>
<#list groups?sort as group>
    <#assign note = text("libraries/" + group)>

${rule}
    <#list dependencyMap?filter(entry -> entry.key.groupId == group) as entry>
        <#assign library = entry.key>
${group}:${library.artifactId}:${library.version}
    Licence: ${entry.value?join(", ")}
    Source:  ${sourceOf(library)}
        <#if !note?has_content && library.developers?has_content>
    Authors: ${library.developers?map(author -> author.name!author.id!"")?join(", ")}
        </#if>
        <#list entry.value as licence>
            <@use licence group + ":" + library.artifactId/>
            <#if needCopyright?seq_contains(licence) && !note?has_content>
                <#stop "${licence} requires a copyright notice: add libraries/${group}.txt. See docs/internals/packaging.md.">
            </#if>
        </#list>
    </#list>
    <#if note?has_content>

${note}
        <#-- A note names the licence of a bundled part in square brackets, after the part's name. -->
        <#list note?matches(r"\w \[([A-Z][\w.-]+)\]") as mention><@use mention?groups[1] group/></#list>
    </#if>
</#list>
<#list used?sort as licence>

${rule}
Licence: ${licence}

${text("licences/" + licence)}
</#list>
