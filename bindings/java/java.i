/* Java's part of r1qkp.i. */

%{
#include "entry.h"
using namespace r1qkp::java;
%}

%include <enums.swg>
%javaconst(1);

/* Nothing generated is public. */
%pragma(java) jniclassclassmodifiers = "final class"
%pragma(java) moduleclassmodifiers = "final class"
%typemap(javaclassmodifiers) enum SWIGTYPE "enum"

/* Passes a C parameter of type CTYPE as a Java value of type JAVA, which JNI calls JNI. */
%define %pass_as(CTYPE, JNI, JAVA)
%typemap(jni) CTYPE "JNI"
%typemap(jtype) CTYPE "JAVA"
%typemap(jstype) CTYPE "JAVA"
%typemap(javain) CTYPE "$javainput"
%typemap(javaout) CTYPE { return $jnicall; }
%enddef

%pass_as(r1qkp_solver *, jlong, long)
%include "calls/calls.i"
%pass_as(r1qkp::bindings::Arena *, jlong, long)

%pass_as(r1qkp::java::CallObject, jobject, Call)
%typemap(in) r1qkp::java::CallObject %{ $1 = CallObject{jenv, $input}; %}
%feature("novaluewrapper") r1qkp::java::CallObject;
%ignore r1qkp::java::CallObject;
%include "java/native/entry.h"
