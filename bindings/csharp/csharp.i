/* C#'s part of r1qkp.i. C# can pin its arrays and lay out C's structs, so every pointer crosses as
 * it is. */

/* Nothing generated is public. */
%pragma(csharp) imclassclassmodifiers = "internal static unsafe class"
%pragma(csharp) moduleclassmodifiers = "internal static unsafe class"
%typemap(csclassmodifiers) enum SWIGTYPE "internal enum"
%csconst(1);

%define %pass_as(CTYPE, CSHARP)
%typemap(ctype) CTYPE "void *"
%typemap(imtype) CTYPE "CSHARP"
%typemap(cstype) CTYPE "CSHARP"
%typemap(csin) CTYPE "$csinput"
%typemap(csout, excode=SWIGEXCODE) CTYPE { return $imcall; }
%typemap(out) CTYPE %{ $result = (void *)$1; %}
%enddef

%pass_as(r1qkp_solver *, nint)
%pass_as(const char *, nint)

%{
#include "entry.h"
%}

%include "calls/calls.i"
%pass_as(r1qkp::bindings::Arena *, nint)
%pass_as(r1qkp::csharp::CallStruct *, CallStruct*)
%ignore r1qkp::csharp::PinnedArray;
%ignore r1qkp::csharp::Message;
%ignore r1qkp::csharp::CallStruct;
%include "csharp/native/entry.h"
