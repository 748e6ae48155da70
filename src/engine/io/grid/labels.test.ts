import { expect, test } from "vitest";
import { read } from "../testing/files";

async function shapeOf(text) {
  const { names, table } = await read(text);
  return [names.join(), table.rowCount];
}

test.each([
  "S1,<0.01,<0.05,<0.1",
  "Adams,(D),(D),(D)",
  "Adams,(D),(S),(Z)",
  "Adams,(S),(S),(S)",
  "Adams,(L),-,-",
  "Adams,[c],[x],[z]",
  "Adams,ND,BDL,trace",
  "Adams,> 100,≤ 5,<LOD",
  "Adams,sick,sick,sick",
  "Adams,-,-,late",
  "S1,low,high,medium",
  "Ann,Refused,Skipped,Declined",
  ",<0.01,<0.05,<0.1",
])("keeps the first row %s", async (row) => {
  expect(
    await shapeOf(`site,lead,zinc,iron\n${row}\nS2,0.4,0.2,1.5\nS3,0.5,0.3,1.2\nS4,0.6,0.1,1.1\n`),
  ).toEqual(["site,lead,zinc,iron", 4]);
});

test.each(["<0.01,<0.05,<0.1", "(D),(D),(D)", "ND,ND,ND"])(
  "keeps the first row %s among numbers alone",
  async (row) => {
    expect(await shapeOf(`lead,zinc,iron\n${row}\n0.4,0.2,1.5\n0.5,0.3,1.2\n`)).toEqual([
      "lead,zinc,iron",
      3,
    ]);
  },
);

test.each([
  "-,mg/L,-,°C",
  "-,-,-,mmHg",
  "-,NTU,-,PSU",
  "-,-,-,-",
  "Name,Plumbum,Zincum,Ferrum",
  "--,m3 s-1,--,W m-2",
  "[-],[m],[-],[kg]",
  "–,–,–,counts",
  ",(V),(A),(K)",
  ",(S),(N),(L)",
  "Units,kg,cm,years",
  "string,float,float,int",
  "Site,Lead in the water,Zinc in the water,Iron in the water",
  "-,kg,m,s\n,Avg,Max,Smp",
])("drops the label row %s", async (row) => {
  for (const count of [1, 2, 30])
    expect(await shapeOf(`site,lead,zinc,iron\n${row}\n${"S2,0.4,0.2,1.5\n".repeat(count)}`)).toEqual([
      "site,lead,zinc,iron",
      count,
    ]);
});

const importIds = (count) => Array.from({ length: count }, (_, at) => `"{""ImportId"":""QID${at}""}"`).join();

test.each([
  [
    "units above a first row with a limit",
    "site,lead,zinc\n,mg/L,mg/L\nA,<0.01,0.2\nB,1,2\nC,3,4\nD,5,6\n",
    "site,lead,zinc",
    4,
  ],
  ["units under numbers alone", "id,ratio,p\n-,-,Torr\n1,2,3\n2,3,4\n", "id,ratio,p", 2],
  [
    "Qualtrics",
    `StartDate,Q1,Q2\nStart Date,"How old\nare you?",Why?\n${importIds(3)}\n2024-03-01 10:00:00,21,so\n`,
    "StartDate,Q1,Q2",
    1,
  ],
  ["Qualtrics with words alone", `Q1,Q2\nColour?,Why?\n${importIds(2)}\nred,so\nblue,well\n`, "Q1,Q2", 2],
  ["Qualtrics with no answers", `Q1,Q2\nColour?,Why?\n${importIds(2)}\n`, "Q1,Q2", 0],
  [
    "Qualtrics without its ids",
    "ResponseId,Q1\nResponse ID,How old are you?\nR_1a,21\nR_2b,22\n",
    "ResponseId,Q1",
    2,
  ],
  [
    "old Qualtrics",
    "V1,V2,Q1,Q2\nResponseID,Finished,Age,Height\nR_1a,1,21,170\nR_2b,1,22,180\n",
    "V1,V2,Q1,Q2",
    2,
  ],
  [
    "SurveyMonkey",
    "Respondent ID,Cook?,Why?\n,Response,Open-Ended Response\n11,Yes,fun\n12,No,\n",
    "Respondent ID,Cook?,Why?",
    2,
  ],
  [
    "SurveyMonkey with options",
    "Respondent ID,Pets,,Age\n,Cat,Dog,Response\n11,Cat,,18-29\n12,Cat,Dog,30-44\n",
    "Respondent ID,Pets Cat,Pets Dog,Age Response",
    2,
  ],
  [
    "SurveyMonkey with options alone",
    "Respondent ID,Pets,\n,Cat,Dog\n11,Cat,\n12,Cat,Dog\n",
    "Respondent ID,Pets Cat,Pets Dog",
    2,
  ],
  ["a respondent without an id", "id,cook,age\n,Yes,young\n2,No,old\n3,Yes,old\n", "id,cook,age", 3],
  ["Orange", "len\twid\tkind\nc\tc\td\n\t\tclass\n5.1\t3.5\toak\n4.9\t3\telm\n", "len,wid,kind", 2],
  [
    "Orange with words alone",
    "age\tsex\tlived\ndiscrete\tdiscrete\tdiscrete\n\t\tclass\nadult\tmale\tyes\nchild\tmale\tno\n",
    "age,sex,lived",
    2,
  ],
  [
    "Orange with lists of values",
    "name\tx\tkind\nstring\tcontinuous\toak elm\nmeta\t\tclass\nA\t1.5\toak\n",
    "name,x,kind",
    1,
  ],
  ["Orange with no roles", "x\tkind\nc\td\n\t\n1.5\toak\n2.5\telm\n", "x,kind", 2],
  ["Orange with the role first", "y\ta\tb\nd\tc\tc\nclass\noak\t1\t2\nelm\t3\t4\n", "y,a,b", 2],
  ["letters that are data", "cap,stem,ring\nc,d,s\nc,m,w\nx,y,z\n", "cap,stem,ring", 3],
  [
    "settings",
    "Device,Logger7,Site,North\ntime,temp,rh,co2\n0,1.5,40,400\n1,2.5,41,410\n",
    "time,temp,rh,co2",
    2,
  ],
  [
    "settings with numbers",
    "Rate,250,Gain,24\nTime (s),Left,Right,Mark\n0,1.5,40,4\n1,2.5,41,4\n",
    "Time (s),Left,Right,Mark",
    2,
  ],
  [
    "two lines of settings",
    "Instrument,XR5,Mode,fast\nRate,10,Filter,off\nt,x,y,z\n0,1,2,3\n1,2,3,4\n2,3,4,5\n",
    "t,x,y,z",
    3,
  ],
  [
    "unknown settings",
    "Balance,Kern,Room,Cellar\ntime,mass,temp,flag\n0,1.5,40,4\n1,2.5,41,4\n",
    "time,mass,temp,flag",
    2,
  ],
  ["settings with equals signs", "gain=2;mode=fast;ch=3\nt;left;right\n0;1;2\n1;3;4\n", "t,left,right", 2],
  ["settings over two columns", "Device,X1\ntime,temp\n0,1.5\n1,2.5\n", "time,temp", 2],
  [
    "a logger's four rows",
    "TOA5,North,CR1000,1234\nTIMESTAMP,RECORD,Batt,Air\nTS,RN,Volts,Deg C\n,,Min,Avg\n2024-01-01 00:00:00,0,12.5,3.5\n2024-01-01 01:00:00,1,12.4,3.1\n",
    "TIMESTAMP,RECORD,Batt,Air",
    2,
  ],
  ["names above longer names", "ht,wt,ag,sx\nHeight,Weight,Age,Sex\n1,2,3,4\n5,6,7,8\n", "ht,wt,ag,sx", 2],
  [
    "a sentence",
    "# Temperature log of room\n1 20.5 40 3\n2 21.5 41 4\n",
    "column_1,column_2,column_3,column_4",
    2,
  ],
  ["a short sentence", "% Sensor calibration run\n1 20.5 40\n2 21.5 41\n", "column_1,column_2,column_3", 2],
  ["a credit", "# generated by simulate\n1 20.5 40\n2 21.5 41\n", "column_1,column_2,column_3", 2],
  ["a sentence with a comma", "# Recorded in Oslo, Norway\n1,20.5\n2,21.5\n", "column_1,column_2", 2],
  ["a setting in a comment", "# rate: 250 Hz\n1 20.5 40\n2 21.5 41\n", "column_1,column_2,column_3", 2],
  ["names in a comment", "# from to weight\n1 2 0.5\n2 3 0.7\n", "from,to,weight", 2],
  ["names with units in a comment", "# time in s,height in m\n1,2\n2,3\n", "time in s,height in m", 2],
  ["letters above a blank line", "a,b\nc,d\n\ne,f\n", "a,b", 2],
  [
    "settings above words",
    "Project,Alpha,Owner,Kim\nname,town,age,mass\nAl,Rome,1,2\nBo,Oslo,2,3\n",
    "name,town,age,mass",
    2,
  ],
  [
    "a sentence with no space",
    "#Data from station three\n1 2 3 4\n2 3 4 5\n",
    "column_1,column_2,column_3,column_4",
    2,
  ],
  ["one row", "2024-02-10,corner shop,20.59\n", "column_1,column_2,column_3", 1],
  ["one row of a flower", "5.1,3.5,setosa", "column_1,column_2,column_3", 1],
  ["one row with a flag", "Al;true\n", "column_1,column_2", 1],
  ["years and no rows", "land,2019,2020\n", "land,2019,2020", 0],
  ["one row below names", "day,shop,sum\n2024-02-10,corner shop,20.59\n", "day,shop,sum", 1],
])("finds the names and rows of %s", async (_, text, names, rowCount) => {
  expect(await shapeOf(text)).toEqual([names, rowCount]);
});

test("says which rows were the header, and where the data starts", async () => {
  const { decided, said } = await read(`Q1,Q2\n"How old\nare you?",Why?\n${importIds(2)}\n21,so\n`);
  expect(decided).toMatchObject({ headerLine: 1, headerRows: 3, dataLine: 5 });
  expect(said).toContain("3 rows deep");
});
